package dotrank.runtime;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.context.MemberContext;
import dotrank.runtime.internal.parser.IncrementalParser;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.NotebookCells;
import dotrank.runtime.internal.syntax.SourceDecoder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The text of one Python file, however broken. Immutable; it is lexed when first needed. */
public final class Source {
  /** Volatile, so that an edit never waits for a parse. */
  private volatile IncrementalParser parser;

  private @Nullable ParsedFile parsed;

  private Source(IncrementalParser parser) {
    this.parser = parser;
  }

  public static Source of(String text) {
    return new Source(IncrementalParser.of(text));
  }

  /** A notebook's code cells as one file, without IPython's magics and shell commands. */
  public static Source ofCells(List<String> cells) {
    return of(NotebookCells.join(cells));
  }

  /**
   * Reads a file by its byte-order mark or coding declaration, else as UTF-8, else as Windows-1252.
   * The text has no mark and keeps its line ends. An {@code .ipynb} file is read as {@link
   * #ofCells} its code.
   */
  public static Source read(Path file) throws IOException {
    return of(SourceDecoder.read(file));
  }

  public String text() {
    return parser.text();
  }

  /**
   * The source after an edit. It ranks as {@link #of} its text would, but only the functions that
   * changed are lexed again.
   *
   * @throws IndexOutOfBoundsException unless the two are indexes into the text, in this order
   */
  public Source replace(int start, int end, String replacement) {
    return new Source(parser.replace(start, end, replacement));
  }

  /**
   * The dot that a cursor at this index into the text completes. There is none in comments, string
   * text, numbers, {@code ...} and import paths.
   */
  public Optional<Dot> dotAt(int offset) {
    if (offset <= 0 || offset > parser.length()) {
      return Optional.empty();
    }
    return MemberContext.at(parsed(), offset).map(context -> new Dot(context, offset));
  }

  /**
   * What a cursor at this index into the text completes, of whatever kind. There is nothing in
   * comments, string text and numbers, where the user coins a name, and before the first letter of
   * what may be a dictionary's key.
   */
  public Optional<Completion> completionAt(int offset) {
    return wordAt(offset)
        .filter(at -> at.kind() != Completion.Kind.STRING)
        .filter(at -> at.kind() != Completion.Kind.DEFINITION);
  }

  /**
   * As {@link #completionAt}, but also where a name is coined and in a string that could be one.
   */
  public Optional<Completion> wordAt(int offset) {
    if (offset < 0 || offset > parser.length()) {
      return Optional.empty();
    }
    return CompletionContext.at(parsed(), offset).map(context -> new Completion(context, offset));
  }

  /** Whether a cursor at this index into the text is in a comment, after its {@code #}. */
  public boolean isInComment(int offset) {
    if (offset <= 0 || offset > parser.length()) {
      return false;
    }
    ParsedFile file = parsed();
    int chunk = file.chunkAt(offset - 1);
    return file.chunks().get(chunk).tokens().isInComment(offset - file.start(chunk));
  }

  synchronized ParsedFile parsed() {
    if (parsed == null) {
      parsed = parser.parse();
      parser = IncrementalParser.of(parsed);
    }
    return parsed;
  }
}
