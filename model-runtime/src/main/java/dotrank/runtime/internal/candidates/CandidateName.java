package dotrank.runtime.internal.candidates;

import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Words;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A candidate's name, taken apart once. */
public final class CandidateName {
  /** Bounds the cost of an absurd name. */
  private static final int MOST_WORDS = 12;

  private final String text;
  private final int kind;
  private final boolean deprecated;
  private final boolean reExported;
  private final int hash;
  private final int[] words;
  private final int[] stems;

  /** {@code kind} is the analyzer's item kind as LSP numbers it, or 0. */
  public CandidateName(String text, int kind) {
    this(text, kind, /* deprecated= */ false, /* reExported= */ false);
  }

  CandidateName(String text, int kind, boolean deprecated, boolean reExported) {
    this.deprecated = deprecated;
    this.reExported = reExported;
    this.text = text;
    this.kind = kind;
    this.hash = Hashes.of(text);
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
    this.words = Arrays.copyOf(found, count[0]);
    this.stems = Arrays.copyOfRange(found, MOST_WORDS, MOST_WORDS + count[0]);
  }

  public String text() {
    return text;
  }

  public int kind() {
    return kind;
  }

  public int hash() {
    return hash;
  }

  /** The hashes of its words. Not to be changed. */
  public int[] words() {
    return words;
  }

  /** The hash of its first word, or 0 if it has none. */
  public int firstWord() {
    return words.length == 0 ? 0 : words[0];
  }

  public int lastWord() {
    return words.length == 0 ? 0 : words[words.length - 1];
  }

  /** The hashes of its words' stems. Not to be changed. */
  public int[] stems() {
    return stems;
  }

  public boolean isDeprecated() {
    return deprecated;
  }

  public boolean isReExported() {
    return reExported;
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
        && reExported == name.reExported;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  public boolean isDunder() {
    return text.startsWith("__") && text.endsWith("__");
  }
}
