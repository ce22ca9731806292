package dotrank.bridge.text;

import dotrank.bridge.json.JsonSlice;

/** The unit in which a position's {@code character} is counted. */
public enum PositionEncoding {
  UTF_8,
  UTF_16,
  UTF_32;

  /** The encoding that a result of {@code initialize} settles on. */
  public static PositionEncoding agreedIn(JsonSlice initializeResult) {
    JsonSlice name = initializeResult.get("capabilities", "positionEncoding");
    if (name.is("utf-8")) {
      return UTF_8;
    }
    return name.is("utf-32") ? UTF_32 : UTF_16;
  }

  int width(int codePoint) {
    return switch (this) {
      case UTF_8 -> codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
      case UTF_16 -> Character.charCount(codePoint);
      case UTF_32 -> 1;
    };
  }
}
