package dotrank.runtime.lm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.nio.ByteBuffer;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Byte-level BPE, as GPT-2 introduced it. A token's spelling has one character for each of its
 * bytes. Immutable.
 */
public final class Tokenizer {
  private static final Pattern PIECE =
      Pattern.compile(
          "'(?:[stmd]|re|ve|ll)| ?\\p{L}+| ?\\p{N}+| ?[^\\s\\p{L}\\p{N}]+|\\s+(?!\\S)|\\s+",
          Pattern.UNICODE_CHARACTER_CLASS);
  private static final Pattern DIGIT = Pattern.compile("\\p{N}");
  private static final int NONE = Integer.MAX_VALUE;

  /** One string and its offsets take a fifth of the memory of a string for each token. */
  private final String spellings;

  private final int[] starts;
  private final int[] merges;
  private final boolean splitsDigits;
  private final int[] ofByte = new int[256];

  /** From a pair of tokens to its place in {@link #merges}. */
  private final LongIntHashMap ranks;

  /** {@code merges} holds triples, the first to apply first: two tokens, and what they make. */
  public Tokenizer(List<String> tokens, int[] merges, boolean splitsDigits) {
    this.merges = merges;
    this.splitsDigits = splitsDigits;
    this.starts = new int[tokens.size() + 1];
    Arrays.fill(ofByte, NONE);
    StringBuilder all = new StringBuilder();
    for (int token = 0; token < tokens.size(); token++) {
      String spelling = tokens.get(token);
      starts[token + 1] = all.append(spelling).length();
      if (spelling.length() == 1) {
        ofByte[spelling.charAt(0)] = token;
      }
    }
    this.spellings = all.toString();
    this.ranks = new LongIntHashMap(merges.length / 3);
    for (int at = 0; at < merges.length; at += 3) {
      ranks.putIfAbsent(pair(merges[at], merges[at + 1]), at);
    }
  }

  static Tokenizer of(byte[] stored) {
    ByteBuffer in = ByteBuffer.wrap(stored);
    boolean splitsDigits = in.get() != 0;
    int[] starts = ints(in);
    int[] merges = ints(in);
    List<String> tokens =
        new AbstractList<>() {
          @Override
          public String get(int token) {
            int length = starts[token + 1] - starts[token];
            return new String(stored, in.position() + starts[token], length, ISO_8859_1);
          }

          @Override
          public int size() {
            return starts.length - 1;
          }
        };
    return new Tokenizer(tokens, merges, splitsDigits);
  }

  public byte[] toBytes() {
    int numbers = 2 + starts.length + merges.length;
    ByteBuffer out = ByteBuffer.allocate(1 + numbers * Integer.BYTES + spellings.length());
    out.put((byte) (splitsDigits ? 1 : 0));
    for (int[] array : List.of(starts, merges)) {
      out.putInt(array.length);
      Arrays.stream(array).forEach(out::putInt);
    }
    return out.put(spellings.getBytes(ISO_8859_1)).array();
  }

  int size() {
    return starts.length - 1;
  }

  String spelling(int token) {
    return spellings.substring(starts[token], starts[token + 1]);
  }

  int length(int token) {
    return starts[token + 1] - starts[token];
  }

  boolean startsWith(int token, String prefix) {
    return length(token) >= prefix.length() && spellings.startsWith(prefix, starts[token]);
  }

  /** Whether one of its spelling and this text starts with the other. It has a spelling. */
  boolean agreesWith(int token, String text) {
    return length(token) > 0
        && spellings.regionMatches(starts[token], text, 0, Math.min(length(token), text.length()));
  }

  /** How many ASCII letters, digits and underscores its spelling has in a row from this index. */
  int wordLength(int token, int from) {
    int at = starts[token] + from;
    while (at < starts[token + 1] && isWordByte(spellings.charAt(at))) {
      at++;
    }
    return at - starts[token] - from;
  }

  int[] encode(String text) {
    IntArrayList tokens = new IntArrayList();
    int from = 0;
    for (Matcher digits = DIGIT.matcher(text); splitsDigits && digits.find(); ) {
      addPieces(text.substring(from, digits.start()), tokens);
      addPiece(digits.group(), tokens);
      from = digits.end();
    }
    addPieces(text.substring(from), tokens);
    return tokens.toArray();
  }

  private void addPieces(String text, IntArrayList tokens) {
    for (Matcher pieces = PIECE.matcher(text); pieces.find(); ) {
      addPiece(pieces.group(), tokens);
    }
  }

  /** A byte that has no token is left out, as transformers does. */
  private void addPiece(String piece, IntArrayList tokens) {
    int first = tokens.size();
    for (byte each : piece.getBytes(UTF_8)) {
      if (ofByte[Byte.toUnsignedInt(each)] != NONE) {
        tokens.add(ofByte[Byte.toUnsignedInt(each)]);
      }
    }
    while (true) {
      int best = NONE;
      int place = -1;
      for (int i = first; i + 1 < tokens.size(); i++) {
        int rank = ranks.getOrDefault(pair(tokens.get(i), tokens.get(i + 1)), NONE);
        if (rank < best) {
          best = rank;
          place = i;
        }
      }
      if (place < 0) {
        return;
      }
      tokens.set(place, merges[best + 2]);
      tokens.removeRange(place + 1, place + 2);
    }
  }

  private static boolean isWordByte(char c) {
    return c == '_' || (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  private static long pair(int left, int right) {
    return (long) left << Integer.SIZE | right;
  }

  private static int[] ints(ByteBuffer in) {
    int[] values = new int[in.getInt()];
    Arrays.setAll(values, index -> in.getInt());
    return values;
  }
}
