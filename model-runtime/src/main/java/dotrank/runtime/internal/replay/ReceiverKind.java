package dotrank.runtime.internal.replay;

import dotrank.runtime.internal.code.Origin;
import dotrank.runtime.internal.code.Receiver;
import dotrank.runtime.internal.code.Site;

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

  static ReceiverKind of(Site site) {
    Receiver receiver = site.receiver();
    boolean imported = site.rootOrigin().kind() == Origin.Kind.IMPORT;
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
