/** Decides which files belong to a project. */
package dotrank.runtime.internal.project.walk;
