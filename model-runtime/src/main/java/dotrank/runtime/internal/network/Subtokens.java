package dotrank.runtime.internal.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;

/** Splits at underscores and changes of case: {@code _getHTTP2} is _, get, http and 2. */
public final class Subtokens implements Splitter {
  /** Stored models depend on it, so it is not the signals' notion of a word, which may change. */
  private static final Pattern SUBTOKEN =
      Pattern.compile("^_+|([A-Z]+(?![a-z])|[A-Z]?[a-z]+)|[0-9]+|[^A-Za-z0-9_]+");

  private final ToIntFunction<String> pieceOf;

  private Subtokens(ToIntFunction<String> pieceOf) {
    this.pieceOf = pieceOf;
  }

  public static Subtokens in(Vocabulary vocabulary) {
    return new Subtokens(vocabulary::numberOf);
  }

  /** Needs no vocabulary in memory: a piece is the subtoken's MD5 modulo the table's size. */
  public static Subtokens hashed(int size) {
    BigInteger rows = BigInteger.valueOf(size);
    return new Subtokens(subtoken -> new BigInteger(1, md5(subtoken)).mod(rows).intValue());
  }

  @Override
  public int[] split(String token) {
    int[] pieces =
        SUBTOKEN
            .matcher(token)
            .results()
            .map(
                found ->
                    found.start(1) < 0 ? found.group() : found.group().toLowerCase(Locale.ROOT))
            .mapToInt(pieceOf)
            .toArray();
    return pieces.length == 0 ? new int[] {UNKNOWN} : pieces;
  }

  private static byte[] md5(String text) {
    try {
      return MessageDigest.getInstance("MD5").digest(text.getBytes(UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("this Java has no MD5, which the model needs", e);
    }
  }
}
