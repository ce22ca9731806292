package dotrank.runtime.internal.replay;

import dotrank.runtime.internal.code.Brackets;
import dotrank.runtime.internal.code.Origin;
import dotrank.runtime.internal.code.Outline;
import dotrank.runtime.internal.code.Receiver;
import dotrank.runtime.internal.code.Site;
import dotrank.runtime.internal.text.Tokens;
import java.util.List;
import java.util.stream.IntStream;

/** A member access in finished code, which can be replayed as if its dot had just been typed. */
public final class Access {
  final Outline outline;
  final int siteIndex;
  final Site site;
  private final Tokens tokens;

  private Access(Outline outline, int siteIndex) {
    this.outline = outline;
    this.siteIndex = siteIndex;
    this.site = outline.sites().get(siteIndex);
    this.tokens = outline.tokens();
  }

  /** Every member access outside imports, in order. */
  public static List<Access> allIn(String text) {
    Outline outline = Outline.of(text);
    return IntStream.range(0, outline.sites().size())
        .filter(i -> outline.tokens().isIdentifier(outline.sites().get(i).dot() + 1))
        .mapToObj(i -> new Access(outline, i))
        .toList();
  }

  /** The cursor's index into the text, just after the dot. */
  public int offset() {
    return tokens.end(site.dot());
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
    int scope;
    if (site.rootOrigin().kind() == Origin.Kind.IMPORT) {
      scope = Tokens.NONE;
    } else if (tokens.text(receiver.start()).equals("self")) {
      return List.of(receiver.chain(), site.scope().className());
    } else {
      scope = site.scope().start();
    }
    // One pair of brackets looks like another, whatever it holds.
    boolean opaque = tokens.is(receiver.start(), '(');
    return List.of(receiver.chain(), scope, site.rootOrigin().at(), opaque ? site.dot() : 0);
  }

  /** The first token that is still there when the dot has just been typed. */
  int resume() {
    return site.scope().functionEnd(tokens.size());
  }

  /**
   * The file as it was when the dot had just been typed: the rest of the function (outside one, of
   * the file) is gone, and open brackets and f-strings are closed.
   */
  public String textAsTyped() {
    String source = tokens.source();
    StringBuilder text = new StringBuilder(source.substring(0, offset()));
    Brackets brackets = outline.brackets();
    for (int open = brackets.around(site.dot());
        open != Tokens.NONE;
        open = brackets.around(open)) {
      text.append(
          switch (tokens.operator(open)) {
            case '(' -> ")";
            case '[' -> "]";
            case '{' -> "}";
            default -> tokens.text(open).replaceAll("[A-Za-z]", "");
          });
    }
    text.append('\n');
    if (resume() < tokens.size()) {
      int next = tokens.start(resume());
      int lineStart =
          Math.max(source.lastIndexOf('\n', next - 1), source.lastIndexOf('\r', next - 1)) + 1;
      // At the end of the file only dedents are left, and their line is the function's last.
      text.append(source, next == source.length() ? next : lineStart, source.length());
    }
    return text.toString();
  }
}
