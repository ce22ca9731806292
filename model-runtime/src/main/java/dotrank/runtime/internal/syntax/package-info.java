/**
 * Decodes and lexes Python, however broken, and reads small phrases off the tokens. It knows
 * nothing of scopes or completions.
 */
package dotrank.runtime.internal.syntax;
