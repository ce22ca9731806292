package dotrank.runtime.internal.replay;

import dotrank.runtime.internal.code.Brackets;
import dotrank.runtime.internal.code.Origin;
import dotrank.runtime.internal.code.Outline;
import dotrank.runtime.internal.code.Part;
import dotrank.runtime.internal.code.Receiver;
import dotrank.runtime.internal.code.Row;
import dotrank.runtime.internal.code.Site;
import dotrank.runtime.internal.index.Location;
import dotrank.runtime.internal.index.UseIndex;
import dotrank.runtime.internal.signals.Cursor;
import dotrank.runtime.internal.text.Tokens;
import java.util.ArrayList;
import java.util.List;

/** A member access in finished code, which can be replayed as if its dot had just been typed. */
public final class Access {
  private final String text;
  final Outline outline;
  private final int partIndex;
  private final Part part;
  private final Site site;
  private final Tokens tokens;

  /** The dot's index among all of the file's tokens. */
  final int token;

  private Access(String text, Outline outline, int partIndex, Site site, int token) {
    this.text = text;
    this.outline = outline;
    this.partIndex = partIndex;
    this.part = outline.parts().get(partIndex);
    this.site = site;
    this.tokens = part.tokens();
    this.token = token;
  }

  /** Every member access outside imports, in order. */
  public static List<Access> allIn(String text) {
    Outline outline = Outline.of(text);
    List<Access> accesses = new ArrayList<>();
    int tokensBefore = 0;
    for (int index = 0; index < outline.parts().size(); index++) {
      Part part = outline.parts().get(index);
      for (Site site : part.sites()) {
        if (part.tokens().isIdentifier(site.dot() + 1)) {
          accesses.add(new Access(text, outline, index, site, tokensBefore + site.dot()));
        }
      }
      tokensBefore += part.tokens().size();
    }
    return accesses;
  }

  /** The cursor's index into the text, just after the dot. */
  public int offset() {
    return outline.start(partIndex) + tokens.end(site.dot());
  }

  public String member() {
    return tokens.text(site.dot() + 1);
  }

  /** The receiver's last name, or the empty string. */
  public String receiver() {
    return tokens.name(site.receiver().name());
  }

  public ReceiverKind receiverKind() {
    return ReceiverKind.of(site);
  }

  /** Equal for dots of one file whose receivers most likely have the same members. */
  public List<Integer> receiverIdentity() {
    Receiver receiver = site.receiver();
    Origin root = site.rootOrigin();
    if (root.kind() == Origin.Kind.IMPORT) {
      return List.of(receiver.chain(), root.hash(), root.at());
    }
    if (tokens.text(receiver.start()).equals("self")) {
      return List.of(receiver.chain(), site.scope().classKey());
    }
    // One pair of brackets looks like another, whatever it holds.
    boolean opaque = tokens.is(receiver.start(), '(');
    return List.of(
        receiver.chain(), partIndex, site.scope().start(), root.at(), opaque ? site.dot() : 0);
  }

  /** A cursor here in the whole file, which sees only what {@link #textAsTyped} holds. */
  Cursor inWholeFile(UseIndex project, Location location) {
    return new Cursor(outline, partIndex, site, Cursor.Hidden.REST, project, location);
  }

  /** A cursor here in {@link #textAsTyped}. */
  Cursor asTyped(UseIndex project, Location location) {
    Outline typed = Outline.of(textAsTyped());
    Part own = typed.parts().get(partIndex);
    Site same = own.sites().get(own.siteAt(site.dot()));
    return new Cursor(typed, partIndex, same, Cursor.Hidden.MEMBER, project, location);
  }

  /** Whether this is a member of {@code self} that the file assigns somewhere. */
  boolean isAssignedOnSelf() {
    int member = tokens.hash(site.dot() + 1);
    return site.receiver().isSelf()
        && outline.parts().stream()
            .flatMap(each -> each.mentions().stream())
            .anyMatch(mention -> mention.name() == member && mention.role() == Row.Role.ASSIGNED);
  }

  /**
   * The file as it was when the dot had just been typed: the rest of the function (outside one, of
   * the file) is gone, and open brackets and f-strings are closed.
   */
  public String textAsTyped() {
    StringBuilder typed = new StringBuilder(text.substring(0, offset()));
    Brackets brackets = part.brackets();
    for (int open = brackets.around(site.dot());
        open != Tokens.NONE;
        open = brackets.around(open)) {
      typed.append(
          switch (tokens.operator(open)) {
            case '(' -> ")";
            case '[' -> "]";
            case '{' -> "}";
            default -> tokens.text(open).replaceAll("[A-Za-z]", "");
          });
    }
    typed.append('\n');
    int next = afterFunction();
    // At the end of the file only dedents are left, and their line is the function's last.
    if (next < text.length()) {
      int lineStart =
          Math.max(text.lastIndexOf('\n', next - 1), text.lastIndexOf('\r', next - 1)) + 1;
      typed.append(text, lineStart, text.length());
    }
    return typed.toString();
  }

  /** Where the first token after the function starts, or else the text's end. */
  private int afterFunction() {
    int end = site.scope().functionEnd();
    if (end < tokens.size()) {
      return outline.start(partIndex) + tokens.start(end);
    }
    return site.scope().functionName().exists() && partIndex + 1 < outline.parts().size()
        ? outline.start(partIndex + 1) + outline.parts().get(partIndex + 1).tokens().start(0)
        : text.length();
  }
}
