package dotrank.runtime.internal.project;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import dotrank.runtime.internal.project.walk.ProjectWalk.Stamp;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.nio.file.Path;
import java.util.zip.CRC32;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The runs of some hundred files in one file on disk, which is never changed. Runs with the same
 * key lie side by side, so one read gets what all these files say of a member.
 *
 * <p>It is read rather than mapped: mapped pages would count as the process's memory, and a file
 * that is cut short under a mapping cannot be read safely. In little-endian words it holds
 *
 * <ol>
 *   <li>the runs;
 *   <li>a table: the number of files, the time and size of each, and then for each key a word with
 *       the key above its number of runs, and for each run one with its file above its length;
 *   <li>the files' paths and the members in UTF-8, each ended by a NUL, not in whole words;
 *   <li>the number of words of the runs and of the table, and the CRC-32 of all before it.
 * </ol>
 */
final class Segment implements RunStore {
  static final int COUNT_BITS = Long.SIZE - RunKey.BITS;
  static final int BUFFER_BYTES = 1 << 16;

  private static final Logger LOG = LoggerFactory.getLogger(Segment.class);
  private static final int TRAILER_BYTES = 3 * Long.BYTES;

  /** Is told of each run in turn. The member is empty unless the key is a member's. */
  interface RunVisitor {
    void visit(long key, String member, int file, int start, int length);
  }

  /** What a segment holds. It is needed only until the index has taken it in. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Contents(Segment store, long[] table, String[] texts) {
    int files() {
      return (int) table[0];
    }

    String path(int file) {
      return texts[file];
    }

    Stamp stamp(int file) {
      return new Stamp(table[1 + 2 * file], table[2 + 2 * file]);
    }

    void forEachRun(RunVisitor visitor) {
      int text = files();
      int start = 0;
      for (int at = 1 + 2 * files(); at < table.length; ) {
        long key = table[at] >>> COUNT_BITS;
        int runs = (int) table[at++] & ((1 << COUNT_BITS) - 1);
        String member = RunKey.isMember(key) ? texts[text++] : "";
        for (int end = at + runs; at < end; start += (int) table[at++]) {
          visitor.visit(key, member, (int) (table[at] >>> Integer.SIZE), start, (int) table[at]);
        }
      }
    }
  }

  /** Shared by the segments that a thread reads, of which there may be dozens. */
  private static final ThreadLocal<byte[]> BUFFER =
      ThreadLocal.withInitial(() -> new byte[BUFFER_BYTES]);

  /** Not a channel, which an interrupt of any reader would close for all. */
  private final RandomAccessFile in;

  final Path file;

  private Segment(Path file) throws IOException {
    this.file = file;
    this.in = new RandomAccessFile(file.toFile(), "r");
  }

  /**
   * Opens a segment, and checks all of it. The caller releases it.
   *
   * @throws IOException also if it is damaged or cut short
   */
  static Contents open(Path file) throws IOException {
    var segment = new Segment(file);
    try {
      return segment.contents();
    } catch (IOException e) {
      segment.release();
      throw e;
    }
  }

  @Override
  public void read(int start, int length, long[] into, int at) throws IOException {
    byte[] buffer = BUFFER.get();
    LongBuffer words = ByteBuffer.wrap(buffer).order(LITTLE_ENDIAN).asLongBuffer();
    in.seek((long) start * Long.BYTES);
    for (int done = 0; done < length; done += words.capacity()) {
      int count = Math.min(length - done, words.capacity());
      in.readFully(buffer, 0, count * Long.BYTES);
      words.get(0, into, at + done, count);
    }
  }

  @Override
  public void release() {
    try {
      in.close();
    } catch (IOException e) {
      LOG.debug("Cannot close a segment of the index: {}", e.toString());
    }
  }

  private Contents contents() throws IOException {
    long size = in.length() - TRAILER_BYTES;
    if (size < Long.BYTES) {
      throw new IOException("it is cut short");
    }
    long checksum = checksumOfFirst(size + TRAILER_BYTES - Long.BYTES);
    ByteBuffer trailer = ByteBuffer.allocate(TRAILER_BYTES).order(LITTLE_ENDIAN);
    in.seek(size);
    in.readFully(trailer.array());
    long runWords = trailer.getLong();
    long tableWords = trailer.getLong();
    if (trailer.getLong() != checksum) {
      throw new IOException("it does not match its checksum");
    }
    long[] table = new long[(int) tableWords];
    read((int) runWords, table.length, table, 0);
    byte[] texts = new byte[(int) (size - (runWords + tableWords) * Long.BYTES)];
    in.readFully(texts);
    return new Contents(this, table, new String(texts, UTF_8).split("\0", -1));
  }

  private long checksumOfFirst(long bytes) throws IOException {
    byte[] buffer = BUFFER.get();
    var checksum = new CRC32();
    for (long left = bytes; left > 0; left -= buffer.length) {
      int count = (int) Math.min(left, buffer.length);
      in.readFully(buffer, 0, count);
      checksum.update(buffer, 0, count);
    }
    return checksum.getValue();
  }
}
