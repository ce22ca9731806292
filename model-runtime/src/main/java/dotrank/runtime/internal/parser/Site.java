package dotrank.runtime.internal.parser;

import dotrank.runtime.internal.syntax.TokenValue;
import dotrank.runtime.internal.syntax.Tokens;

/**
 * A place where a name is written, and what the text before it says whatever kind of name that is.
 * Every int is a token of its chunk, or {@link Tokens#NONE}.
 *
 * @param token the last token before the name; for a member, its dot
 * @param statement the first token of its statement
 * @param latest the member last used on any receiver in this scope
 * @param callee the name of the call that the place is an argument of
 * @param label the variable, keyword or key that the value goes to
 * @param block the keyword of the innermost indented block
 * @param base the last base of the innermost class, as far as its header has been read
 */
public record Site(
    int token,
    Scope scope,
    int statement,
    int latest,
    int callee,
    int label,
    TokenValue block,
    TokenValue base,
    FacetValues facets) {}
