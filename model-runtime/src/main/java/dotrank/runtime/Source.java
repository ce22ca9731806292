package dotrank.runtime;

import dotrank.runtime.internal.code.Draft;
import dotrank.runtime.internal.code.Outline;
import dotrank.runtime.internal.code.Part;
import dotrank.runtime.internal.text.Decoding;
import dotrank.runtime.internal.text.TokenKind;
import dotrank.runtime.internal.text.Tokens;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The text of one Python file, however broken. Immutable; it is lexed when first needed. */
public final class Source {
  /** Volatile, so that an edit never waits for a reading. */
  private volatile Draft draft;

  private @Nullable Outline outline;

  private Source(Draft draft) {
    this.draft = draft;
  }

  public static Source of(String text) {
    return new Source(Draft.of(text));
  }

  /**
   * Reads a file by its byte-order mark or coding declaration, else as UTF-8, else as Windows-1252.
   * The text has no mark and keeps its line ends.
   */
  public static Source read(Path file) throws IOException {
    return of(Decoding.read(file));
  }

  public String text() {
    return draft.text();
  }

  /**
   * The source after an edit. It ranks as {@link #of} its text would, but only the functions that
   * changed are lexed again.
   *
   * @throws IndexOutOfBoundsException unless the two are indexes into the text, in this order
   */
  public Source replace(int start, int end, String replacement) {
    return new Source(draft.replace(start, end, replacement));
  }

  /**
   * The dot that a cursor at this index into the text completes. There is none in comments, string
   * text, numbers, {@code ...} and import paths.
   */
  public Optional<Dot> dotAt(int offset) {
    if (offset <= 0 || offset > draft.length()) {
      return Optional.empty();
    }
    Outline file = outline();
    int index = file.partAt(offset - 1);
    Part part = file.parts().get(index);
    Tokens tokens = part.tokens();
    int cursor = offset - file.start(index);
    int token = tokens.lastStartingBefore(cursor);
    boolean inName = tokens.kind(token) == TokenKind.NAME && cursor <= tokens.end(token);
    int site = part.siteAt(inName ? token - 1 : token);
    if (site < 0
        || (!inName && endsInComment(tokens.source().substring(tokens.end(token), cursor)))) {
      return Optional.empty();
    }
    String prefix = inName ? tokens.source().substring(tokens.start(token), cursor) : "";
    return Optional.of(
        new Dot(file, index, part.sites().get(site), offset - prefix.length(), prefix));
  }

  private static boolean endsInComment(String gap) {
    return gap.lastIndexOf('#') > Math.max(gap.lastIndexOf('\n'), gap.lastIndexOf('\r'));
  }

  private synchronized Outline outline() {
    if (outline == null) {
      outline = draft.read();
      draft = Draft.of(outline);
    }
    return outline;
  }
}
