/** The task of all words that are no members: their shortlist, evidence and signals. */
package dotrank.runtime.internal.name;
