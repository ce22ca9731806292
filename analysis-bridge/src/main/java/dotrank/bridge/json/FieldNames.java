package dotrank.bridge.json;

import java.util.stream.Stream;

/** The names of fields to {@link JsonSlice#pick}, made ready for use on many objects. */
public final class FieldNames {
  private final String[] names;

  public FieldNames(String... names) {
    this.names = Stream.of(names).map(String::intern).toArray(String[]::new);
  }

  int size() {
    return names.length;
  }

  /** Which of the names this one is, or -1. */
  @SuppressWarnings("ReferenceEquality") // Both are interned, and every item's fields come here.
  int indexOf(String interned) {
    for (int i = 0; i < names.length; i++) {
      if (names[i] == interned) {
        return i;
      }
    }
    return -1;
  }
}
