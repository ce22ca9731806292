package dotrank.runtime;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.context.NameContext;
import dotrank.runtime.internal.task.PrefixMatch;

/** A cursor at which a word is being completed. */
public final class Completion {
  /** What may stand at the cursor. */
  public enum Kind {
    /** A member after a dot. */
    MEMBER,
    /** A name or a keyword. */
    NAME,
    /** The start of an argument in a call: a keyword argument, a name or a keyword. */
    ARGUMENT,
    /** A module or a name in {@code import} or {@code from ... import}. */
    IMPORT
  }

  final CompletionContext context;
  private final int offset;

  Completion(CompletionContext context, int offset) {
    this.context = context;
    this.offset = offset;
  }

  public Kind kind() {
    if (!(context instanceof NameContext name)) {
      return Kind.MEMBER;
    }
    return switch (name.use().slot()) {
      case ARGUMENT -> Kind.ARGUMENT;
      case MODULE, IMPORTED -> Kind.IMPORT;
      default -> Kind.NAME;
    };
  }

  /** The offset at which the word starts. */
  public int start() {
    return offset - prefix().length();
  }

  /** What has been typed of the word. */
  public String prefix() {
    return context.prefix();
  }

  /** Whether the name starts with what has been typed, in any case. */
  public boolean fits(String name) {
    return PrefixMatch.of(name, prefix()) != PrefixMatch.NONE;
  }
}
