/** The index of the members and names that the files of a project use. */
package dotrank.runtime.internal.project;
