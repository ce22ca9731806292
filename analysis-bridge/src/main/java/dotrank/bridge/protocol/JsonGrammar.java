package dotrank.bridge.protocol;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Checks JSON in UTF-8 bytes and notes where values end, which Gson cannot tell. Nothing here
 * recurses, so nesting of any depth costs one bit a level.
 */
final class JsonGrammar {
  private final byte[] bytes;
  private final BitSet inObject = new BitSet();
  private long[] spans = new long[JsonBytes.DEEPEST];
  private int spanCount;

  /** For each open container, its place among the spans. */
  private final int[] places = new int[JsonBytes.DEEPEST];

  private int depth;
  private int at;

  private JsonGrammar(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Checks that the bytes are one JSON value. */
  static JsonSlice validate(byte[] bytes) throws MalformedMessageException {
    var grammar = new JsonGrammar(bytes);
    do {
      grammar.descendToValue();
    } while (grammar.ascendToNextValue());
    if (skipSpace(bytes, grammar.at) < bytes.length) {
      throw grammar.expected("the end of the message");
    }
    var json = new JsonBytes(bytes, Arrays.copyOf(grammar.spans, grammar.spanCount));
    return new JsonSlice(json, skipSpace(bytes, 0), grammar.at);
  }

  static int skipSpace(byte[] bytes, int from) {
    int at = from;
    while (at < bytes.length && isSpace(bytes[at])) {
      at++;
    }
    return at;
  }

  /** Opens containers until it has read a scalar or an empty container. */
  private void descendToValue() throws MalformedMessageException {
    while (true) {
      at = skipSpace(bytes, at);
      int start = at;
      boolean object = accept('{');
      if (!object && !accept('[')) {
        scalar();
        return;
      }
      at = skipSpace(bytes, at);
      if (accept(object ? '}' : ']')) {
        return;
      }
      if (depth < places.length) {
        openSpan(start);
      }
      inObject.set(depth++, object);
      if (object) {
        fieldName();
      }
    }
  }

  /** Closes containers until one has a further value; false when all are closed. */
  private boolean ascendToNextValue() throws MalformedMessageException {
    while (depth > 0) {
      boolean object = inObject.get(depth - 1);
      at = skipSpace(bytes, at);
      if (accept(',')) {
        if (object) {
          fieldName();
        }
        return true;
      }
      require(object ? '}' : ']');
      if (--depth < places.length) {
        closeSpan();
      }
    }
    return false;
  }

  private void openSpan(int start) {
    if (spanCount == spans.length) {
      spans = Arrays.copyOf(spans, 2 * spanCount);
    }
    places[depth] = spanCount;
    spans[spanCount++] = start;
  }

  private void closeSpan() {
    int start = (int) spans[places[depth]];
    if (at - start < JsonBytes.LONG) {
      spanCount--; // It is the last, because those inside it were shorter still.
    } else {
      spans[places[depth]] = JsonBytes.span(start, at);
    }
  }

  private void fieldName() throws MalformedMessageException {
    at = skipSpace(bytes, at);
    string();
    at = skipSpace(bytes, at);
    require(':');
  }

  private void scalar() throws MalformedMessageException {
    switch (peek()) {
      case '"' -> string();
      case 't' -> word("true");
      case 'f' -> word("false");
      case 'n' -> word("null");
      default -> number();
    }
  }

  private void string() throws MalformedMessageException {
    require('"');
    byte[] text = bytes;
    int next = at;
    while (next < text.length && text[next] != '"') {
      if (text[next] == '\\') {
        at = next + 1;
        escape();
        next = at;
      } else if ((text[next] & 0xE0) == 0) {
        break; // A control character must be escaped.
      } else {
        next++;
      }
    }
    at = next;
    require('"');
  }

  private void escape() throws MalformedMessageException {
    if (accept('u')) {
      for (int i = 0; i < 4; i++, at++) {
        if (Character.digit(peek(), 16) < 0) {
          throw expected("a hexadecimal digit");
        }
      }
    } else if ("\"\\/bfnrt".indexOf(peek()) >= 0) {
      at++;
    } else {
      throw expected("an escape sequence");
    }
  }

  private void number() throws MalformedMessageException {
    accept('-');
    if (!accept('0')) {
      digits();
    }
    if (accept('.')) {
      digits();
    }
    if (accept('e') || accept('E')) {
      if (!accept('+')) {
        accept('-');
      }
      digits();
    }
  }

  private void digits() throws MalformedMessageException {
    int start = at;
    while (peek() >= '0' && peek() <= '9') {
      at++;
    }
    if (at == start) {
      throw expected("a value");
    }
  }

  private void word(String word) throws MalformedMessageException {
    for (int i = 0; i < word.length(); i++) {
      require(word.charAt(i));
    }
  }

  private void require(char wanted) throws MalformedMessageException {
    if (!accept(wanted)) {
      throw expected("'" + wanted + "'");
    }
  }

  private boolean accept(char wanted) {
    if (peek() != wanted) {
      return false;
    }
    at++;
    return true;
  }

  private int peek() {
    return at < bytes.length ? bytes[at] : -1;
  }

  private MalformedMessageException expected(String what) {
    return MalformedMessageException.notJson("expected " + what + " at byte " + at);
  }

  private static boolean isSpace(byte next) {
    return next <= ' ' && (next == ' ' || next == '\n' || next == '\r' || next == '\t');
  }
}
