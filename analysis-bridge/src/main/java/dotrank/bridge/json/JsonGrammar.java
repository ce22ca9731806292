package dotrank.bridge.json;

import java.util.Arrays;

/**
 * Checks JSON in UTF-8 bytes and notes where values end, which Gson cannot tell. Nothing here
 * recurses, so nesting of any depth costs one byte a level. Every byte of every list passes through
 * here, so each method takes a position and returns the next: that keeps it in a register.
 */
final class JsonGrammar {
  /** Long enough for the spans of a short message. */
  private static final int FIRST_SIZE = 8;

  private final byte[] bytes;

  /** For each open container, the bracket that closes it. */
  private byte[] closers = new byte[FIRST_SIZE];

  private long[] spans = new long[FIRST_SIZE];
  private int spanCount;

  /** For each open container, its place among the spans. */
  private final int[] places = new int[JsonBytes.DEEPEST];

  private JsonGrammar(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Checks that the bytes are one JSON value. */
  static JsonSlice validate(byte[] bytes) throws MalformedMessageException {
    var grammar = new JsonGrammar(bytes);
    int start = skipSpace(bytes, 0);
    int end = grammar.value(start);
    if (skipSpace(bytes, end) < bytes.length) {
      throw expected("the end of the message", end);
    }
    var json = new JsonBytes(bytes, Arrays.copyOf(grammar.spans, grammar.spanCount));
    return new JsonSlice(json, start, end);
  }

  static int skipSpace(byte[] bytes, int from) {
    int at = from;
    while (at < bytes.length && isSpace(bytes[at])) {
      at++;
    }
    return at;
  }

  private int value(int start) throws MalformedMessageException {
    int at = start;
    int depth = 0;
    while (true) {
      int first = peek(at);
      if (first == '"') {
        at = string(at);
      } else if (first == '{' || first == '[') {
        int closer = first == '{' ? '}' : ']';
        int inside = token(at + 1);
        if (peek(inside) != closer) {
          open(depth++, at, closer);
          at = first == '{' ? fieldName(inside) : inside;
          continue;
        }
        at = inside + 1;
      } else {
        at = literal(at);
      }
      // A value has ended. Containers close until one has a further value.
      while (depth > 0) {
        at = token(at);
        if (peek(at) != closers[depth - 1]) {
          break;
        }
        close(--depth, ++at);
      }
      if (depth == 0) {
        return at;
      }
      if (peek(at) != ',') {
        throw expected("'" + (char) closers[depth - 1] + "'", at);
      }
      at = token(at + 1);
      if (closers[depth - 1] == '}') {
        at = fieldName(at);
      }
    }
  }

  private void open(int depth, int start, int closer) {
    if (depth == closers.length) {
      closers = Arrays.copyOf(closers, 2 * depth);
    }
    closers[depth] = (byte) closer;
    if (depth < places.length) {
      if (spanCount == spans.length) {
        spans = Arrays.copyOf(spans, 2 * spanCount);
      }
      places[depth] = spanCount;
      spans[spanCount++] = start;
    }
  }

  private void close(int depth, int end) {
    if (depth < places.length) {
      int start = (int) spans[places[depth]];
      if (end - start < JsonBytes.LONG) {
        spanCount--; // It is the last, because those inside it were shorter still.
      } else {
        spans[places[depth]] = JsonBytes.span(start, end);
      }
    }
  }

  /** Reads a name and its colon. */
  private int fieldName(int start) throws MalformedMessageException {
    if (peek(start) != '"') {
      throw expected("'\"'", start);
    }
    int colon = token(string(start));
    if (peek(colon) != ':') {
      throw expected("':'", colon);
    }
    return token(colon + 1);
  }

  private int string(int quote) throws MalformedMessageException {
    byte[] text = bytes;
    int at = quote + 1;
    while (at < text.length) {
      int next = text[at++];
      // This one test lets the lower-case letters through.
      if (next <= '\\') {
        if (next == '"') {
          return at;
        } else if (next == '\\') {
          at = escape(at);
        } else if (next < ' ' && next >= 0) {
          throw expected("'\"'", at - 1); // A control character must be escaped.
        }
      }
    }
    throw expected("'\"'", at);
  }

  private int escape(int start) throws MalformedMessageException {
    if (peek(start) != 'u') {
      if ("n\"\\/bfrt".indexOf(peek(start)) < 0) {
        throw expected("an escape sequence", start);
      }
      return start + 1;
    }
    int at = start + 1;
    for (; at <= start + 4; at++) {
      if (Character.digit(peek(at), 16) < 0) {
        throw expected("a hexadecimal digit", at);
      }
    }
    return at;
  }

  private int literal(int start) throws MalformedMessageException {
    return switch (peek(start)) {
      case 't' -> word("true", start);
      case 'f' -> word("false", start);
      case 'n' -> word("null", start);
      default -> number(start);
    };
  }

  private int number(int start) throws MalformedMessageException {
    int at = peek(start) == '-' ? start + 1 : start;
    at = peek(at) == '0' ? at + 1 : digits(at);
    if (peek(at) == '.') {
      at = digits(at + 1);
    }
    if (peek(at) == 'e' || peek(at) == 'E') {
      at = digits(peek(at + 1) == '+' || peek(at + 1) == '-' ? at + 2 : at + 1);
    }
    return at;
  }

  private int digits(int start) throws MalformedMessageException {
    int at = start;
    for (int next = peek(at); next >= '0' && next <= '9'; next = peek(at)) {
      at++;
    }
    if (at == start) {
      throw expected("a value", at);
    }
    return at;
  }

  private int word(String word, int start) throws MalformedMessageException {
    for (int i = 0; i < word.length(); i++) {
      if (peek(start + i) != word.charAt(i)) {
        throw expected("'" + word.charAt(i) + "'", start + i);
      }
    }
    return start + word.length();
  }

  /** Where the next token starts. Analyzers write no white space. */
  private int token(int from) {
    return peek(from) > ' ' ? from : skipSpace(bytes, from);
  }

  private int peek(int at) {
    return at < bytes.length ? bytes[at] : -1;
  }

  private static MalformedMessageException expected(String what, int at) {
    return MalformedMessageException.notJson("expected " + what + " at byte " + at);
  }

  private static boolean isSpace(byte next) {
    return next <= ' ' && (next == ' ' || next == '\n' || next == '\r' || next == '\t');
  }
}
