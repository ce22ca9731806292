/** Parses one file in chunks, however broken, into the uses of its members and names. */
package dotrank.runtime.internal.parser;
