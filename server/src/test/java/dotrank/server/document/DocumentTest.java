package dotrank.server.document;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dotrank.bridge.text.PositionEncoding;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;

/** Holds dotrank's copy of a document against a plain one that is split anew at every step. */
final class DocumentTest {
  /** Its columns count code points, and may lie past the end of their line. */
  record Edit(int line, int column, int endLine, int endColumn, String text, boolean whole) {}

  @Property(seed = "5", tries = 1500)
  void randomEditsLeaveTheSameText(
      @ForAll("texts") String opened,
      @ForAll("messages") List<List<Edit>> messages,
      @ForAll PositionEncoding encoding) {
    Document document = Document.of(new TextDocumentItem("untitled:1", "python", 0, opened));
    String reference = opened;

    for (List<Edit> message : messages) {
      List<TextDocumentContentChangeEvent> changes = new ArrayList<>();
      for (Edit edit : message) {
        Position start = position(reference, edit.line(), edit.column(), encoding);
        Position end = position(reference, edit.endLine(), edit.endColumn(), encoding);
        int from = offset(reference, edit.line(), edit.column());
        int to = offset(reference, edit.endLine(), edit.endColumn());
        var change = new TextDocumentContentChangeEvent(edit.text());
        if (edit.whole()) {
          reference = edit.text();
        } else {
          change.setRange(from <= to ? new Range(start, end) : new Range(end, start));
          reference =
              reference.substring(0, Math.min(from, to))
                  + edit.text()
                  + reference.substring(Math.max(from, to));
        }
        changes.add(change);
      }
      document = document.changed(document.version() + 1, changes, encoding);

      assertThat(document.text().content()).isEqualTo(reference);
      assertThat(document.source().text()).isEqualTo(reference);
      List<String> lines = linesOf(reference);
      assertThat(document.text().lineCount()).isEqualTo(lines.size());
      for (int line = 0; line < lines.size(); line++) {
        assertThat(document.text().line(line)).isEqualTo(lines.get(line));
        assertThat(document.text().positionOf(offset(reference, line, 99), encoding))
            .isEqualTo(new Position(line, width(lines.get(line), encoding)));
      }
    }
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of(
            "a", ".", "\t", "\n", "\r", "\r\n", "\f", "\u2028", "\uFEFF", "é", "漢", "😀")
        .list()
        .ofMaxSize(10)
        .map(pieces -> String.join("", pieces));
  }

  @Provide
  Arbitrary<List<List<Edit>>> messages() {
    Arbitrary<Integer> small = Arbitraries.integers().between(0, 5);
    Arbitrary<Boolean> rarely = Arbitraries.integers().between(0, 9).map(n -> n == 7);
    return Combinators.combine(small, small, small, small, texts(), rarely)
        .as(Edit::new)
        .list()
        .ofMaxSize(3)
        .list()
        .ofMaxSize(5);
  }

  private static List<String> linesOf(String text) {
    return List.of(text.split("\r\n|\r|\n", -1));
  }

  private static String before(String text, int line, int column) {
    String content = linesOf(text).get(line);
    int count = Math.min(column, content.codePointCount(0, content.length()));
    return content.substring(0, content.offsetByCodePoints(0, count));
  }

  private static int offset(String text, int line, int column) {
    if (line >= linesOf(text).size()) {
      return text.length();
    }
    String[] withEnds = text.split("(?<=\n)|(?<=\r)(?!\n)", -1);
    return String.join("", List.of(withEnds).subList(0, line)).length()
        + before(text, line, column).length();
  }

  private static Position position(String text, int line, int column, PositionEncoding encoding) {
    if (line >= linesOf(text).size()) {
      return new Position(line, column);
    }
    String before = before(text, line, column);
    int overshoot = column - before.codePointCount(0, before.length());
    return new Position(line, width(before, encoding) + overshoot);
  }

  private static int width(String text, PositionEncoding encoding) {
    return switch (encoding) {
      case UTF_8 -> text.getBytes(UTF_8).length;
      case UTF_16 -> text.length();
      case UTF_32 -> text.codePointCount(0, text.length());
    };
  }
}
