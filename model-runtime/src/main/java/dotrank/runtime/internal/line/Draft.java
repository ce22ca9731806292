package dotrank.runtime.internal.line;

import dotrank.runtime.internal.line.source.Passage;
import dotrank.runtime.internal.line.source.Pieces;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** A line as far as it is typed or suggested, after the pieces of the lines above it. Immutable. */
final class Draft {
  /** No match is followed further back. */
  static final int PIECES_ABOVE = 40;

  final LineCursor cursor;

  /** Without its indentation. */
  final String line;

  /** The pieces of the line that are whole. */
  final Pieces own;

  /** What the line has of the next piece: a space, letters, or both. */
  final boolean spaced;

  final String letters;
  final OpenBrackets open;

  /** Of the whole pieces, those above the line first. */
  final int[] hashes;

  final int[] flags;

  /** The index of the line's first piece in those two. */
  final int first;

  /** {@code whole} says that the line's last word does not go on. */
  private Draft(
      LineCursor cursor, int[] hashesAbove, int[] flagsAbove, String line, boolean whole) {
    this.cursor = cursor;
    this.line = line;
    int end = line.length();
    while (!whole && end > 0 && Pieces.isWordCharacter(line.charAt(end - 1))) {
      end--;
    }
    this.letters = line.substring(end);
    this.spaced = end > 0 && line.charAt(end - 1) == ' ';
    this.own = new Pieces(line.length());
    OpenBrackets state = cursor.atLineStart;
    for (int at = 0, next; at < end; at = next) {
      next = Math.min(end, Pieces.endOfPiece(line, at));
      own.split(line, at, next, state.inString());
      state = Objects.requireNonNull(state.after(line, at, next));
    }
    this.open = state;
    this.first = hashesAbove.length;
    this.hashes = Arrays.copyOf(hashesAbove, first + own.size() - 1);
    this.flags = Arrays.copyOf(flagsAbove, hashes.length);
    for (int piece = 1; piece < own.size(); piece++) {
      hashes[first + piece - 1] = own.hash(piece);
      flags[first + piece - 1] = own.flags(piece);
    }
  }

  /** The line as it is typed. */
  static Draft at(LineCursor cursor, List<Passage> passages) {
    int[] hashes = new int[PIECES_ABOVE + 1];
    int[] flags = new int[hashes.length];
    int start = hashes.length;
    for (Passage passage : passages) {
      for (int piece = passage.to() - 1;
          passage.place() == Passage.Place.ABOVE && piece >= passage.from() && start > 1;
          piece--) {
        hashes[--start] = passage.pieces().hash(piece);
        flags[start] = passage.pieces().flags(piece);
      }
    }
    hashes[--start] = Pieces.LINE_END;
    return new Draft(
        cursor,
        Arrays.copyOfRange(hashes, start, hashes.length),
        Arrays.copyOfRange(flags, start, flags.length),
        cursor.typed,
        false);
  }

  /** Whether the text can follow: it closes no bracket that is not open, and starts no comment. */
  boolean allows(String text) {
    return text.equals("\n")
        ? !open.inString()
        : open.after(line + text, line.length() - letters.length(), line.length() + text.length())
            != null;
  }

  /** With the rest of the next piece. */
  Draft withPiece(String rest) {
    return with(rest, true);
  }

  /** With a text that may end in the middle of a word. */
  Draft withText(String text) {
    return with(text, false);
  }

  /** What has been added since the cursor. */
  String added() {
    return line.substring(cursor.typed.length());
  }

  /** What a piece would add to the line, if it fits what the line has of it. */
  String restOf(String piece, boolean hasSpace) {
    return hasSpace && !spaced && letters.isEmpty()
        ? " " + piece
        : piece.substring(letters.length());
  }

  boolean startsLine() {
    return first == hashes.length;
  }

  /** The text of the piece so far back in the line, counted from 1, or a line end. */
  String pieceBack(int count) {
    return own.text(Math.max(0, own.size() - count));
  }

  int flagsBack(int count) {
    return own.flags(Math.max(0, own.size() - count));
  }

  private Draft with(String text, boolean whole) {
    return new Draft(
        cursor, Arrays.copyOf(hashes, first), Arrays.copyOf(flags, first), line + text, whole);
  }
}
