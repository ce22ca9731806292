package dotrank.runtime.internal.line;

import dotrank.runtime.internal.line.source.Pieces;
import dotrank.runtime.internal.syntax.Builtins;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbers the kinds of piece for the gate's embeddings. Stored gates depend on the numbers. */
public final class PieceKinds {
  private static final List<String> SPELLED =
      Builtins.words(
          """
          ! " # $ % & ' ( ) * + , - . / : ; < = > ? @ [ \\ ] ^ { | } ~ False None True and as assert
          async await class def del elif else except for from if import in is lambda not or raise
          return self while with yield f _ 0 1 pass try break continue super print cls __init__
          """);

  private static final int LINE_END = SPELLED.size();
  private static final int OTHER_SIGN = LINE_END + 1;
  private static final int NUMBER = LINE_END + 2;
  private static final int PROSE = LINE_END + 3;
  private static final int CONSTANT = LINE_END + 4;
  private static final int CAPITALISED = LINE_END + 5;
  private static final int COMPOUND = LINE_END + 6;
  private static final int PLAIN = LINE_END + 7;

  /** Each kind comes with a space and without. */
  public static final int COUNT = 2 * (PLAIN + 1);

  private static final Map<String, Integer> NUMBERS =
      IntStream.range(0, SPELLED.size())
          .boxed()
          .collect(Collectors.toMap(SPELLED::get, kind -> kind));

  private PieceKinds() {}

  static int of(String piece, boolean spaced, boolean inString) {
    return 2 * of(piece, inString) + (spaced ? 1 : 0);
  }

  /** Of the piece so far back in the draft's line, counted from 1. */
  static int back(Draft draft, int count) {
    int flags = draft.flagsBack(count);
    return of(
        draft.pieceBack(count), (flags & Pieces.SPACED) != 0, (flags & Pieces.IN_STRING) != 0);
  }

  /** Of the closer that is due. */
  static int innermost(Draft draft) {
    return of(
        draft.open.depth() == 0 ? "\n" : String.valueOf(draft.open.innermost()), false, false);
  }

  private static int of(String piece, boolean inString) {
    char first = piece.charAt(0);
    if (!Pieces.isWordCharacter(first)) {
      return first == '\n' ? LINE_END : NUMBERS.getOrDefault(piece, OTHER_SIGN);
    }
    Integer spelled = inString ? Integer.valueOf(PROSE) : NUMBERS.get(piece);
    if (spelled != null) {
      return spelled;
    }
    if (Character.isUpperCase(first)) {
      return piece.equals(piece.toUpperCase(Locale.ROOT)) ? CONSTANT : CAPITALISED;
    }
    return Character.isDigit(first) ? NUMBER : piece.contains("_") ? COMPOUND : PLAIN;
  }
}
