/** Finds members that the analyzer's list may lack. */
package dotrank.runtime.internal.member.guess;
