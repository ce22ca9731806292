package dotrank.runtime.internal.signals;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Remembers the names of recent lists, since the same ones come again and again. Thread-safe. */
public final class Names {
  private static final int MOST = 4096;

  private final Map<String, Name> known = new ConcurrentHashMap<>();

  public Name of(String text, int kind) {
    Name name = known.get(text);
    if (name == null || name.kind() != kind) {
      if (known.size() >= MOST) {
        known.clear();
      }
      name = new Name(text, kind);
      known.put(text, name);
    }
    return name;
  }
}
