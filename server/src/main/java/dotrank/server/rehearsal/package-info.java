/** A short session that shows the JVM which classes to archive for a fast start. */
package dotrank.server.rehearsal;
