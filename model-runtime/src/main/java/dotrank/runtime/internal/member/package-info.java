/** The task of members: their shortlist, evidence and signals. */
package dotrank.runtime.internal.member;
