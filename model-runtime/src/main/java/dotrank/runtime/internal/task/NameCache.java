package dotrank.runtime.internal.task;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Remembers the names of recent lists, since the same ones come again and again. Thread-safe. */
public final class NameCache {
  /** Several of the longest lists, in well under a megabyte. */
  private static final int MOST = 4096;

  private final Map<String, CandidateName> known = new ConcurrentHashMap<>();

  /** A name that may have been taken apart already. */
  public CandidateName of(
      String text,
      int kind,
      boolean deprecated,
      boolean reExported,
      boolean keywordArgument,
      String importedFrom) {
    var name = new CandidateName(text, kind, deprecated, reExported, keywordArgument, importedFrom);
    if (name.isAutoImport()) {
      return name; // They come by the thousand, and would push all others out.
    }
    CandidateName old = known.get(name.text());
    if (old != null && old.equals(name)) {
      return old;
    }
    if (known.size() >= MOST) {
      known.clear();
    }
    known.put(name.text(), name);
    return name;
  }
}
