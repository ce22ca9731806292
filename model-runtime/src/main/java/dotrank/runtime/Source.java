package dotrank.runtime;

import dotrank.runtime.internal.code.Outline;
import dotrank.runtime.internal.signals.OpenFile;
import dotrank.runtime.internal.text.Decoding;
import dotrank.runtime.internal.text.TokenKind;
import dotrank.runtime.internal.text.Tokens;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The text of one Python file, however broken. Immutable; it is lexed when first needed. */
public final class Source {
  private final String text;
  private @Nullable OpenFile file;

  private Source(String text) {
    this.text = text;
  }

  public static Source of(String text) {
    return new Source(text);
  }

  /**
   * Reads a file by its byte-order mark or coding declaration, else as UTF-8, else as Windows-1252.
   * The text has no mark and keeps its line ends.
   */
  public static Source read(Path file) throws IOException {
    return new Source(Decoding.read(file));
  }

  public String text() {
    return text;
  }

  /**
   * The dot that a cursor at this index into the text completes. There is none in comments, string
   * text, numbers, {@code ...} and import paths.
   */
  public Optional<Dot> dotAt(int offset) {
    if (offset <= 0 || offset > text.length()) {
      return Optional.empty();
    }
    OpenFile open = file();
    Tokens tokens = open.outline().tokens();
    int token = tokens.lastStartingBefore(offset);
    boolean inName = tokens.kind(token) == TokenKind.NAME && offset <= tokens.end(token);
    int site = open.outline().siteAt(inName ? token - 1 : token);
    if (site < 0 || (!inName && inComment(tokens.end(token), offset))) {
      return Optional.empty();
    }
    int start = inName ? tokens.start(token) : offset;
    return Optional.of(new Dot(open, site, start, text.substring(start, offset)));
  }

  /** Whether the gap between tokens that starts at {@code from} is a comment at the offset. */
  private boolean inComment(int from, int offset) {
    String gap = text.substring(from, offset);
    return gap.lastIndexOf('#') > Math.max(gap.lastIndexOf('\n'), gap.lastIndexOf('\r'));
  }

  private synchronized OpenFile file() {
    if (file == null) {
      file = OpenFile.of(Outline.of(text));
    }
    return file;
  }
}
