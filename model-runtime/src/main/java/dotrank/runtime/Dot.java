package dotrank.runtime;

import dotrank.runtime.internal.code.Outline;
import dotrank.runtime.internal.code.Site;

/** A cursor after a dot that accesses a member: {@code obj.} or {@code obj.pre}. */
public final class Dot {
  final Outline file;
  final int part;
  final Site site;
  private final int memberStart;
  private final String prefix;

  Dot(Outline file, int part, Site site, int memberStart, String prefix) {
    this.file = file;
    this.part = part;
    this.site = site;
    this.memberStart = memberStart;
    this.prefix = prefix;
  }

  /** The offset at which the member's name starts. */
  public int memberStart() {
    return memberStart;
  }

  /** What has been typed of the member's name. */
  public String prefix() {
    return prefix;
  }
}
