package dotrank.runtime.internal.code;

import dotrank.runtime.internal.text.Passage;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A file's text, with what is known of it from before its latest edits. Immutable. Reading it gives
 * just what reading the same text from scratch would, at the cost of the functions that changed.
 */
public final class Draft {
  /** A stretch of the text, and its part if no edit has touched it. */
  private record Piece(String text, @Nullable Part part) {}

  private final List<Piece> pieces;
  private final int length;

  private Draft(List<Piece> pieces, int length) {
    this.pieces = pieces;
    this.length = length;
  }

  public static Draft of(String text) {
    return new Draft(List.of(new Piece(text, null)), text.length());
  }

  public static Draft of(Outline outline) {
    List<Piece> pieces = new ArrayList<>(outline.parts().size());
    for (Part part : outline.parts()) {
      pieces.add(new Piece(part.passage().text(), part));
    }
    return new Draft(pieces, outline.start(pieces.size()));
  }

  public int length() {
    return length;
  }

  public String text() {
    return pieces.size() == 1 ? pieces.get(0).text() : text(0, pieces.size());
  }

  public Draft replace(int start, int end, String replacement) {
    Objects.checkFromToIndex(start, end, length);
    int first = 0;
    int offset = 0;
    while (first + 1 < pieces.size() && offset + lengthOf(first) <= start) {
      offset += lengthOf(first++);
    }
    int after = first + 1;
    for (int reach = offset + lengthOf(first); reach < end; after++) {
      reach += lengthOf(after);
    }
    StringBuilder text = new StringBuilder(text(first, after));
    text.replace(start - offset, end - offset, replacement);
    List<Piece> edited = new ArrayList<>(pieces);
    edited.subList(first + 1, after).clear();
    edited.set(first, new Piece(text.toString(), null));
    return new Draft(edited, length + replacement.length() - (end - start));
  }

  public Outline read() {
    List<Part> parts = new ArrayList<>(pieces.size());
    for (int next = 0; next < pieces.size(); ) {
      Part known = pieces.get(next).part();
      // Where a passage ends depends on the start of the next.
      if (known != null
          && (next + 1 == pieces.size() || pieces.get(next + 1).part() != null)
          && known.passage().indentsBefore().equals(indentsAfter(parts))) {
        parts.add(known.after(contextAfter(parts)));
        next++;
      } else {
        next = readAnew(next, parts);
      }
    }
    return new Outline(parts);
  }

  /** Lexes until a passage ends where an untouched piece starts, and returns that piece's index. */
  private int readAnew(int first, List<Part> parts) {
    for (long count = 3; ; count *= 2) {
      int end = (int) Math.min(pieces.size(), first + count);
      // An edited piece may end in the middle of a line.
      while (end < pieces.size() && pieces.get(end - 1).part() == null) {
        end++;
      }
      List<Passage> passages = Passage.in(text(first, end), indentsAfter(parts));
      int piece = first;
      int lead = 0;
      for (int i = 0; i + 1 < passages.size(); i++) {
        lead += passages.get(i).text().length();
        while (lead > 0) {
          lead -= lengthOf(piece++);
        }
        if (lead == 0 && pieces.get(piece).part() != null) {
          add(passages.subList(0, i + 1), parts);
          return piece;
        }
      }
      if (end == pieces.size()) {
        add(passages, parts);
        return end;
      }
    }
  }

  private static void add(List<Passage> passages, List<Part> parts) {
    for (Passage passage : passages) {
      parts.add(PartReader.read(passage, contextAfter(parts)));
    }
  }

  private static Context contextAfter(List<Part> parts) {
    return parts.isEmpty() ? Context.START : parts.get(parts.size() - 1).links().after();
  }

  private static List<Integer> indentsAfter(List<Part> parts) {
    return parts.isEmpty() ? List.of() : parts.get(parts.size() - 1).passage().indentsAfter();
  }

  private int lengthOf(int piece) {
    return pieces.get(piece).text().length();
  }

  private String text(int from, int to) {
    return pieces.subList(from, to).stream().map(Piece::text).collect(Collectors.joining());
  }
}
