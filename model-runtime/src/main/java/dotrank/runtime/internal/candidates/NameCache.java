package dotrank.runtime.internal.candidates;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Remembers the names of recent lists, since the same ones come again and again. Thread-safe. */
public final class NameCache {
  /** Several of the longest lists, in well under a megabyte. */
  private static final int MOST = 4096;

  private final Map<String, CandidateName> known = new ConcurrentHashMap<>();

  public CandidateName of(String text, int kind, boolean deprecated, boolean reExported) {
    CandidateName name = known.get(text);
    if (name == null
        || name.kind() != kind
        || name.isDeprecated() != deprecated
        || name.isReExported() != reExported) {
      if (known.size() >= MOST) {
        known.clear();
      }
      name = new CandidateName(text, kind, deprecated, reExported);
      known.put(text, name);
    }
    return name;
  }
}
