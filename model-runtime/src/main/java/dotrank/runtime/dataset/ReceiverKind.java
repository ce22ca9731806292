package dotrank.runtime.dataset;

import dotrank.runtime.internal.parser.MemberAccess;
import dotrank.runtime.internal.parser.Origin;
import dotrank.runtime.internal.syntax.Receiver;

/** The kinds of receiver that results are broken down by. */
public enum ReceiverKind {
  /** {@code self}, {@code cls} or {@code super()}. */
  SELF,
  /** An imported name, or an attribute of one. */
  MODULE,
  /** Any other plain name. */
  LOCAL,
  /** An attribute of a local name or of {@code self}. */
  ATTRIBUTE,
  CALL,
  /** A subscript or a literal. */
  OTHER;

  static ReceiverKind of(MemberAccess access) {
    Receiver receiver = access.receiver();
    boolean imported = access.rootOrigin().kind() == Origin.Kind.IMPORT;
    if (receiver.isSelf()) {
      return SELF;
    }
    return switch (receiver.form()) {
      case NAME -> imported ? MODULE : LOCAL;
      case ATTRIBUTE -> imported ? MODULE : ATTRIBUTE;
      case CALL -> CALL;
      case SUBSCRIPT, LITERAL -> OTHER;
    };
  }
}
