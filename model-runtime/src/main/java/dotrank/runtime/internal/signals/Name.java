package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.text.Hashes;
import dotrank.runtime.internal.text.Words;
import java.util.stream.IntStream;

/** A candidate's name, taken apart once. */
public final class Name {
  private final String text;
  private final int kind;
  private final int hash;
  private final int[] words;

  /** {@code kind} is the analyzer's item kind as LSP numbers it, or 0. */
  public Name(String text, int kind) {
    this.text = text;
    this.kind = kind;
    this.hash = Hashes.of(text);
    IntStream.Builder found = IntStream.builder();
    Words.forEach(text, 0, text.length(), found);
    this.words = found.build().toArray();
  }

  public String text() {
    return text;
  }

  int kind() {
    return kind;
  }

  int hash() {
    return hash;
  }

  int[] words() {
    return words;
  }

  public boolean isDunder() {
    return text.startsWith("__") && text.endsWith("__");
  }
}
