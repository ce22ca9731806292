package dotrank.runtime.internal.line;

import com.carrotsearch.hppc.IntFloatHashMap;
import com.carrotsearch.hppc.IntHashSet;
import dotrank.runtime.internal.line.source.Passage;
import dotrank.runtime.internal.line.source.Pieces;
import dotrank.runtime.internal.line.source.Secrets;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What the language model reads before a line: two passages that are like the code above it, and
 * then that code. Secrets are left out. For one thread.
 */
final class LinePrompt {
  /** In characters. With the passages it nearly fills the model's 448 tokens. */
  private static final int LEAST_ABOVE = 450;

  /** The start moves in steps of this size, because each move has all of the code read again. */
  private static final int STRIDE = 300;

  private static final int PASSAGES = 2;
  private static final int LONGEST_PASSAGE = 280;
  private static final int LINES_COMPARED = 6;

  /** Of a passage's lines, so many are compared, and the rest show what came next. */
  private static final int LINES_MATCHED = 3;

  /** A passage stays until another is this much better, for the same reason as the stride. */
  private static final double WORTH_A_CHANGE = 1.3;

  private static final double LEAST_SCORE = 1.5;

  private record Window(Pieces pieces, int from, int to, double score) {}

  private List<Window> windows = List.of();
  private String above = "";
  private String head = "";

  /** Up to the cursor. */
  String at(Draft typed, List<Passage> passages) {
    LineCursor cursor = typed.cursor;
    String code = codeAbove(cursor);
    if (!code.equals(above)) {
      above = code;
      choose(passages, code.length());
      head = windows.stream().map(LinePrompt::textOf).collect(Collectors.joining());
    }
    return head + above + " ".repeat(cursor.indentation) + typed.line;
  }

  private static String codeAbove(LineCursor cursor) {
    ParsedFile file = cursor.file;
    int mark = Math.max(0, cursor.lineStart - LEAST_ABOVE) / STRIDE * STRIDE;
    var code = new StringBuilder();
    for (int chunk = file.chunkAt(mark); chunk <= file.chunkAt(cursor.lineStart); chunk++) {
      Tokens tokens = file.chunks().get(chunk).tokens();
      int at = Math.max(0, mark - file.start(chunk));
      int end = Math.min(tokens.source().length(), cursor.lineStart - file.start(chunk));
      for (int token = Math.max(0, tokens.lastStartingBefore(at));
          token < tokens.size() && tokens.start(token) < end;
          token++) {
        boolean isText =
            tokens.kind(token) == TokenKind.STRING
                || tokens.kind(token) == TokenKind.FSTRING_MIDDLE;
        if (isText && tokens.end(token) > at && Secrets.isOne(tokens, token)) {
          code.append(tokens.source(), at, Math.max(at, tokens.start(token))).append("...");
          at = Math.min(end, tokens.end(token));
        }
      }
      code.append(tokens.source(), at, end);
    }
    String text = code.toString().replace("\r\n", "\n").replace('\r', '\n');
    return mark == 0 ? text : text.substring(text.indexOf('\n') + 1);
  }

  private void choose(List<Passage> passages, int charactersAbove) {
    IntFloatHashMap weights = wordsAbove(passages);
    List<Window> found = new ArrayList<>();
    for (Passage passage : passages) {
      // A piece has at least three characters or so, and the prompt has those just above.
      int shown =
          passage.place() == Passage.Place.ABOVE
              ? Math.max(0, charactersAbove / 3 - passage.distance())
              : 0;
      bestIn(passage.pieces(), passage.from(), passage.to() - shown, weights).ifPresent(found::add);
    }
    found.sort(Comparator.comparingDouble(window -> -window.score));
    List<Window> best =
        found.stream().filter(window -> window.score >= LEAST_SCORE).limit(PASSAGES).toList();
    double kept =
        windows.stream().mapToDouble(old -> scoreOf(old.pieces, old.from, old.to, weights)).sum();
    boolean isThere =
        windows.stream()
            .allMatch(old -> passages.stream().anyMatch(it -> it.pieces().equals(old.pieces)));
    if (!isThere || best.stream().mapToDouble(Window::score).sum() > WORTH_A_CHANGE * kept) {
      windows = best;
    }
  }

  /** The nearer a word's line is to the cursor, the more it weighs. */
  private static IntFloatHashMap wordsAbove(List<Passage> passages) {
    var weights = new IntFloatHashMap();
    int lines = 0;
    for (Passage passage : passages) {
      Pieces pieces = passage.pieces();
      for (int piece = passage.to() - 1;
          passage.place() == Passage.Place.ABOVE
              && piece >= passage.from()
              && lines <= LINES_COMPARED;
          piece--) {
        lines += pieces.hash(piece) == Pieces.LINE_END ? 1 : 0;
        if ((pieces.flags(piece) & Pieces.VARIES) != 0 && pieces.hash(piece) != Keywords.SELF) {
          weights.putIfAbsent(pieces.hash(piece), 3f / (2 + lines));
        }
      }
    }
    return weights;
  }

  private static Optional<Window> bestIn(Pieces pieces, int from, int to, IntFloatHashMap weights) {
    Window best = null;
    int[] starts = new int[LINES_MATCHED];
    Arrays.fill(starts, from);
    boolean hasAny = false;
    for (int piece = from, line = 0; piece < to - 1; piece++) {
      hasAny |= weights.containsKey(pieces.hash(piece));
      if (pieces.hash(piece) == Pieces.LINE_END) {
        int start = starts[++line % LINES_MATCHED];
        double score = hasAny ? scoreOf(pieces, start, piece, weights) : 0;
        best =
            score > (best == null ? 0 : best.score)
                ? new Window(pieces, start, piece, score)
                : best;
        starts[line % LINES_MATCHED] = piece + 1;
        hasAny = false;
      }
    }
    return Optional.ofNullable(best);
  }

  private static double scoreOf(Pieces pieces, int from, int to, IntFloatHashMap weights) {
    var seen = new IntHashSet();
    double score = 0;
    for (int piece = from; piece < to; piece++) {
      float weight = weights.get(pieces.hash(piece));
      score += weight > 0 && seen.add(pieces.hash(piece)) ? weight : 0;
    }
    return score / (1 + (to - from) / 100.0);
  }

  /**
   * Whole lines: the last that matched, as many as fit of those after it, and then of those before.
   */
  private static String textOf(Window window) {
    Pieces pieces = window.pieces;
    int start = pieces.lineStart(window.to);
    String after = pieces.code(start, Math.min(pieces.size(), start + LONGEST_PASSAGE));
    after = after.substring(0, after.lastIndexOf('\n', LONGEST_PASSAGE) + 1);
    String before = pieces.code(window.from, start);
    return (before.length() + after.length() <= LONGEST_PASSAGE ? before : "") + after + "\n";
  }
}
