package dotrank.runtime.internal.parser;

import dotrank.runtime.internal.syntax.Receiver;
import dotrank.runtime.internal.syntax.Tokens;

/**
 * A dot that accesses a member, whether or not the member has been typed yet.
 *
 * @param origin what the whole receiver was bound to
 * @param rootOrigin what the receiver's first name was bound to
 * @param previous the token of the member last used on this receiver in this scope, or {@link
 *     Tokens#NONE}
 */
public record MemberAccess(
    Site site, Receiver receiver, Origin origin, Origin rootOrigin, int previous) {
  public int dot() {
    return site.token();
  }
}
