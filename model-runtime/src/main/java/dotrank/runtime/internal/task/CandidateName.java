package dotrank.runtime.internal.task;

import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Words;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A candidate's name, and what the analyzer says of it. */
public final class CandidateName {
  // LSP's item kinds. Analyzers agree on these, and differ on variable, field and property.
  private static final int METHOD = 2;
  private static final int FUNCTION = 3;
  public static final int CLASS = 7;
  public static final int INTERFACE = 8;
  public static final int MODULE = 9;
  public static final int KEYWORD = 14;

  /** Bounds the cost of an absurd name. */
  private static final int MOST_WORDS = 12;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Parts(int[] words, int[] stems) {}

  private final String text;
  private final int kind;
  private final boolean deprecated;
  private final boolean reExported;
  private final boolean keywordArgument;
  private final String importedFrom;

  /** 0 until it is needed. */
  private int hash;

  /** Most of a long list of names is never taken apart. Two threads may both do it, to no harm. */
  private @Nullable Parts parts;

  /** {@code kind} is the analyzer's item kind as LSP numbers it, or 0. */
  public CandidateName(String text, int kind) {
    this(text, kind, false, false, false, "");
  }

  /** {@code importedFrom} is the module, if accepting it adds an import, and else empty. */
  public CandidateName(
      String text,
      int kind,
      boolean deprecated,
      boolean reExported,
      boolean keywordArgument,
      String importedFrom) {
    this.text = text;
    this.kind = kind;
    this.deprecated = deprecated;
    this.reExported = reExported;
    this.keywordArgument = keywordArgument;
    this.importedFrom = importedFrom;
  }

  private Parts parts() {
    Parts known = parts;
    if (known == null) {
      int[] found = new int[2 * MOST_WORDS];
      int[] count = {0};
      Words.forEach(
          text,
          0,
          text.length(),
          (from, to) -> {
            if (count[0] < MOST_WORDS) {
              found[count[0]] = Words.hash(text, from, to);
              found[MOST_WORDS + count[0]++] = Words.stem(text, from, to);
            }
          });
      known =
          new Parts(
              Arrays.copyOf(found, count[0]),
              Arrays.copyOfRange(found, MOST_WORDS, MOST_WORDS + count[0]));
      parts = known;
    }
    return known;
  }

  public static CandidateName keywordArgument(String text) {
    return new CandidateName(text, 0, false, false, true, "");
  }

  public String text() {
    return text;
  }

  public int kind() {
    return kind;
  }

  public int hash() {
    int known = hash;
    if (known == 0) {
      known = Hashes.of(text);
      hash = known;
    }
    return known;
  }

  /** The hashes of its words. Not to be changed. */
  public int[] words() {
    return parts().words;
  }

  /** The hash of its first word, or 0 if it has none. */
  public int firstWord() {
    int[] words = words();
    return words.length == 0 ? 0 : words[0];
  }

  public int lastWord() {
    int[] words = words();
    return words.length == 0 ? 0 : words[words.length - 1];
  }

  /** The hashes of its words' stems. Not to be changed. */
  public int[] stems() {
    return parts().stems;
  }

  public boolean isDeprecated() {
    return deprecated;
  }

  public boolean isReExported() {
    return reExported;
  }

  public boolean isKeywordArgument() {
    return keywordArgument;
  }

  public String importedFrom() {
    return importedFrom;
  }

  public boolean isAutoImport() {
    return !importedFrom.isEmpty();
  }

  /** Accepting an auto-import edits more than was typed, so it is never an exact match. */
  public PrefixMatch match(String typed) {
    PrefixMatch match = PrefixMatch.of(text, typed);
    return match == PrefixMatch.EXACT && isAutoImport() ? PrefixMatch.SAME_CASE : match;
  }

  /** As {@link #match}, but lower-case letters fit a name in any case, unless it adds an import. */
  public PrefixMatch matchInAnyCase(String typed) {
    PrefixMatch match = match(typed);
    return match == PrefixMatch.ANY_CASE
            && !isAutoImport()
            && typed.equals(typed.toLowerCase(Locale.ROOT))
        ? PrefixMatch.SAME_CASE
        : match;
  }

  public boolean isFunction() {
    return kind == FUNCTION || kind == METHOD;
  }

  public boolean isCapitalised() {
    return !text.isEmpty() && Character.isUpperCase(text.charAt(0));
  }

  public boolean isPrivate() {
    return text.startsWith("_");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CandidateName name
        && text.equals(name.text)
        && kind == name.kind
        && deprecated == name.deprecated
        && reExported == name.reExported
        && keywordArgument == name.keywordArgument
        && importedFrom.equals(name.importedFrom);
  }

  @Override
  public int hashCode() {
    return hash();
  }

  public boolean isDunder() {
    return text.startsWith("__") && text.endsWith("__");
  }
}
