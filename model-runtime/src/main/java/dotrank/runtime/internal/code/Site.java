package dotrank.runtime.internal.code;

import dotrank.runtime.internal.text.Term;
import dotrank.runtime.internal.text.Tokens;

/**
 * A dot that accesses a member, and what the text before it says. Every int is a token of its part,
 * or {@link Tokens#NONE}.
 *
 * @param origin what the whole receiver was bound to
 * @param rootOrigin what the receiver's first name was bound to
 * @param previous the member last used on this receiver in this scope
 * @param latest the member last used on any receiver in this scope
 * @param callee the name of the call that the dot is an argument of
 * @param label the variable, keyword or key that the value goes to
 * @param block the keyword of the innermost indented block
 * @param base the last base of the innermost class, as far as its header has been read
 */
public record Site(
    int dot,
    Scope scope,
    int statement,
    Receiver receiver,
    Origin origin,
    Origin rootOrigin,
    int previous,
    int latest,
    int callee,
    int label,
    Term block,
    Term base,
    Setting setting) {}
