package dotrank.runtime.internal.task;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Remembers the names of recent lists, since the same ones come again and again. Thread-safe. */
public final class NameCache {
  /** Several of the longest lists, in well under a megabyte. */
  private static final int MOST = 4096;

  /** For names away from a dot: they come by the thousand, and few of them are taken apart. */
  public static final NameCache NONE = new NameCache(false);

  private final Map<String, CandidateName> known = new ConcurrentHashMap<>();
  private final boolean keeps;

  public NameCache() {
    this(true);
  }

  private NameCache(boolean keeps) {
    this.keeps = keeps;
  }

  /** A name that may have been taken apart already. */
  public CandidateName of(
      String text,
      int kind,
      boolean deprecated,
      boolean reExported,
      boolean keywordArgument,
      String importedFrom) {
    CandidateName name = keeps ? known.get(text) : null;
    if (name != null
        && name.kind() == kind
        && name.isDeprecated() == deprecated
        && name.isReExported() == reExported
        && name.isKeywordArgument() == keywordArgument
        && name.importedFrom().equals(importedFrom)) {
      return name;
    }
    name = new CandidateName(text, kind, deprecated, reExported, keywordArgument, importedFrom);
    if (!keeps) {
      return name;
    }
    if (known.size() >= MOST) {
      known.clear();
    }
    known.put(name.text(), name);
    return name;
  }
}
