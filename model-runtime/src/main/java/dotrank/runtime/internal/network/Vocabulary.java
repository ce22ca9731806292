package dotrank.runtime.internal.network;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers whole words from 1. */
public final class Vocabulary implements Splitter {
  private final Map<String, Integer> numbers = new HashMap<>();

  public Vocabulary(List<String> words) {
    for (int i = 0; i < words.size(); i++) {
      numbers.put(words.get(i), i + 1);
    }
  }

  int numberOf(String word) {
    return numbers.getOrDefault(word, UNKNOWN);
  }

  @Override
  public int[] split(String token) {
    return new int[] {numberOf(token)};
  }
}
