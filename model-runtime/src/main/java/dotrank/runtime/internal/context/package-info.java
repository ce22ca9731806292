/**
 * Parses a file in chunks, finds where members are used and defined, and says what is being
 * completed at a cursor. It knows no other file.
 */
package dotrank.runtime.internal.context;
