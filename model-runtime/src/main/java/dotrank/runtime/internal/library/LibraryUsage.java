package dotrank.runtime.internal.library;

import dotrank.runtime.internal.corpus.UsageKey;
import dotrank.runtime.internal.corpus.UsageTable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * How one installed package's examples use members. Of an entry's two weights, {@link #elsewhere}
 * and {@link #inAll} read one each.
 *
 * @param atKeys has the values of all {@link #KEYS}
 * @param atReceivers has only receivers, so that each key's members are about those of one type
 */
public record LibraryUsage(UsageTable atKeys, UsageTable atReceivers) {
  public static final List<UsageKey> KEYS =
      List.of(
          UsageKey.ANYWHERE,
          UsageKey.RECEIVER,
          UsageKey.ORIGIN,
          UsageKey.PREVIOUS,
          UsageKey.SUBJECT_AFTER_1_TOKEN);

  static final LibraryUsage NONE = new LibraryUsage(UsageTable.EMPTY, UsageTable.EMPTY);

  private static final int HEADER = 2 * Integer.BYTES;

  /** Outside the member's own docstring, and with the examples of one module counting for less. */
  public static int elsewhere(int weights) {
    return UsageTable.inScripts(weights);
  }

  public static int inAll(int weights) {
    return UsageTable.inPackages(weights);
  }

  /** A checksum of the rest, the first table's length, and the two tables. */
  byte[] toBytes() {
    byte[] first = atKeys.toBytes();
    byte[] second = atReceivers.toBytes();
    ByteBuffer out = ByteBuffer.allocate(HEADER + first.length + second.length);
    out.putInt(0).putInt(first.length).put(first).put(second);
    return out.putInt(0, checksumOf(out.array())).array();
  }

  /** Empty if the bytes are damaged. */
  static Optional<LibraryUsage> parse(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    if (bytes.length < HEADER || in.getInt() != checksumOf(bytes)) {
      return Optional.empty();
    }
    int middle = HEADER + in.getInt();
    return Optional.of(
        new LibraryUsage(
            UsageTable.parse(Arrays.copyOfRange(bytes, HEADER, middle)),
            UsageTable.parse(Arrays.copyOfRange(bytes, middle, bytes.length))));
  }

  private static int checksumOf(byte[] bytes) {
    var checksum = new CRC32();
    checksum.update(bytes, Integer.BYTES, bytes.length - Integer.BYTES);
    return (int) checksum.getValue();
  }
}
