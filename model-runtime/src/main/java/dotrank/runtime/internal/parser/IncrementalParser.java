package dotrank.runtime.internal.parser;

import dotrank.runtime.internal.syntax.TokenChunk;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A file's text, with what is known of it from before its latest edits. Immutable. Parsing it gives
 * just what parsing the same text from scratch would, at the cost of the functions that changed.
 */
public final class IncrementalParser {
  /**
   * A stretch of the text: a chunk that no edit has touched, or else the edited text. It has its
   * own length, because fetching thousands of chunks from memory would take a millisecond.
   */
  private record Piece(int length, @Nullable ParsedChunk chunk, String edited) {
    static Piece of(String edited) {
      return new Piece(edited.length(), null, edited);
    }

    String text() {
      return chunk == null ? edited : chunk.tokenChunk().text();
    }
  }

  private final List<Piece> pieces;
  private final int length;

  private IncrementalParser(List<Piece> pieces, int length) {
    this.pieces = pieces;
    this.length = length;
  }

  public static IncrementalParser of(String text) {
    return new IncrementalParser(List.of(Piece.of(text)), text.length());
  }

  public static IncrementalParser of(ParsedFile parsed) {
    List<Piece> pieces = new ArrayList<>(parsed.chunks().size());
    for (ParsedChunk chunk : parsed.chunks()) {
      int index = pieces.size();
      pieces.add(new Piece(parsed.start(index + 1) - parsed.start(index), chunk, ""));
    }
    return new IncrementalParser(pieces, parsed.start(pieces.size()));
  }

  public int length() {
    return length;
  }

  public String text() {
    return pieces.size() == 1 ? pieces.get(0).text() : text(0, pieces.size());
  }

  public IncrementalParser replace(int start, int end, String replacement) {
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
    edited.set(first, Piece.of(text.toString()));
    return new IncrementalParser(edited, length + replacement.length() - (end - start));
  }

  public ParsedFile parse() {
    var file = new ParsedFile.Builder(pieces.size());
    for (int next = 0; next < pieces.size(); ) {
      ParsedChunk known = pieces.get(next).chunk();
      // Where a chunk ends depends on the start of the next.
      if (known == null || (next + 1 < pieces.size() && pieces.get(next + 1).chunk() == null)) {
        next = parseAnew(next, file);
      } else if (next == 0 || file.endsWith(pieces.get(next - 1).chunk())) {
        file.add(known, lengthOf(next++));
      } else if (known.tokenChunk().indentsBefore().equals(file.indents())) {
        file.add(known.after(file.state()), lengthOf(next++));
      } else {
        next = parseAnew(next, file);
      }
    }
    return file.build();
  }

  /** Lexes until a chunk ends where an untouched piece starts, and returns that piece's index. */
  private int parseAnew(int first, ParsedFile.Builder file) {
    // Three pieces nearly always do: the one before the edit, the edited one and the next.
    for (long count = 3; ; count *= 2) {
      int end = (int) Math.min(pieces.size(), first + count);
      // An edited piece may end in the middle of a line.
      while (end < pieces.size() && pieces.get(end - 1).chunk() == null) {
        end++;
      }
      List<TokenChunk> lexed = TokenChunk.in(text(first, end), file.indents());
      int piece = first;
      int lead = 0;
      for (int i = 0; i + 1 < lexed.size(); i++) {
        lead += lexed.get(i).text().length();
        while (lead > 0) {
          lead -= lengthOf(piece++);
        }
        if (lead == 0 && pieces.get(piece).chunk() != null) {
          add(lexed.subList(0, i + 1), pieces.get(first).chunk(), file);
          return piece;
        }
      }
      if (end == pieces.size()) {
        add(lexed, pieces.get(first).chunk(), file);
        return end;
      }
    }
  }

  /** The chunk before an edit seldom changes, and then keeps its parse. */
  private static void add(
      List<TokenChunk> lexed, @Nullable ParsedChunk known, ParsedFile.Builder file) {
    for (TokenChunk chunk : lexed) {
      file.add(
          known != null && known.tokenChunk().isSameAs(chunk)
              ? known.after(file.state())
              : ChunkParser.parse(chunk, file.state()),
          chunk.text().length());
    }
  }

  private int lengthOf(int piece) {
    return pieces.get(piece).length();
  }

  private String text(int from, int to) {
    return pieces.subList(from, to).stream().map(Piece::text).collect(Collectors.joining());
  }
}
