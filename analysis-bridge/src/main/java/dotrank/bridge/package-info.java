/** Finds, starts, talks to and restarts a Python analyzer. Nothing here knows of ranking. */
package dotrank.bridge;
