package dotrank.runtime.internal.syntax;

import java.util.Arrays;

/** Python's keywords and conventional names, as token hashes. */
public final class Keywords {
  public static final int AS = Hashes.of("as");
  public static final int ASSERT = Hashes.of("assert");
  public static final int ASYNC = Hashes.of("async");
  public static final int AWAIT = Hashes.of("await");
  public static final int CLASS = Hashes.of("class");
  public static final int DEF = Hashes.of("def");
  public static final int ELIF = Hashes.of("elif");
  public static final int ELSE = Hashes.of("else");
  public static final int EXCEPT = Hashes.of("except");
  public static final int FOR = Hashes.of("for");
  public static final int FROM = Hashes.of("from");
  public static final int IF = Hashes.of("if");
  public static final int IMPORT = Hashes.of("import");
  public static final int IN = Hashes.of("in");
  public static final int LAMBDA = Hashes.of("lambda");
  public static final int RAISE = Hashes.of("raise");
  public static final int RETURN = Hashes.of("return");
  public static final int WHILE = Hashes.of("while");
  public static final int WITH = Hashes.of("with");
  public static final int YIELD = Hashes.of("yield");

  public static final int SELF = Hashes.of("self");
  public static final int CLS = Hashes.of("cls");
  public static final int SUPER = Hashes.of("super");

  private static final String STATEMENT_ONLY =
      "assert break class continue def del elif except finally global import nonlocal pass raise"
          + " return try while with";
  private static final int[] STATEMENTS = sortedHashes(STATEMENT_ONLY);

  // True, False and None are values that have members, so they count as identifiers.
  private static final int[] ALL =
      sortedHashes(
          STATEMENT_ONLY + " and as async await else for from if in is lambda not or yield");

  private static final int[] CONSTANTS = sortedHashes("True False None");

  /** By the low bits of a hash. It spares nearly every identifier the search. */
  private static final boolean[] MAYBE_KEYWORD = new boolean[1024];

  static {
    for (int hash : ALL) {
      MAYBE_KEYWORD[hash & (MAYBE_KEYWORD.length - 1)] = true;
    }
  }

  private Keywords() {}

  /** Whether Python refuses this word as a name, and so after a dot. */
  public static boolean isReserved(String word) {
    int hash = Hashes.of(word);
    return contains(hash) || Arrays.binarySearch(CONSTANTS, hash) >= 0;
  }

  /** Whether a word with this hash is a keyword. True, False and None are none. */
  public static boolean contains(int hash) {
    return MAYBE_KEYWORD[hash & (MAYBE_KEYWORD.length - 1)] && Arrays.binarySearch(ALL, hash) >= 0;
  }

  /** Whether this keyword cannot stand inside brackets. */
  static boolean startsStatement(int hash) {
    return Arrays.binarySearch(STATEMENTS, hash) >= 0;
  }

  private static int[] sortedHashes(String words) {
    return Arrays.stream(words.split(" ", -1)).mapToInt(Hashes::of).sorted().toArray();
  }
}
