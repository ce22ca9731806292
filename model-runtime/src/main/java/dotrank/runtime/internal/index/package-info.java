/**
 * Finds a project's files, keeps their occurrences of members, and counts those that are like the
 * cursor.
 */
package dotrank.runtime.internal.index;
