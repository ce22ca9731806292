package dotrank.runtime;

import dotrank.runtime.internal.context.CompletionContext;

/** A cursor after a dot that accesses a member: {@code obj.} or {@code obj.pre}. */
public final class Dot {
  final CompletionContext context;
  private final int offset;

  Dot(CompletionContext context, int offset) {
    this.context = context;
    this.offset = offset;
  }

  /** The offset at which the member's name starts. */
  public int memberStart() {
    return offset - prefix().length();
  }

  /** What has been typed of the member's name. */
  public String prefix() {
    return context.prefix();
  }
}
