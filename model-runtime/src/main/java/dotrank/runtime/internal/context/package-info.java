/** Finds what is being completed at a cursor, and how the file looks from there. */
package dotrank.runtime.internal.context;
