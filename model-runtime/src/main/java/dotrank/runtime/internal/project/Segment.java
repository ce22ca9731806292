package dotrank.runtime.internal.project;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import dotrank.runtime.internal.project.walk.ProjectWalk.Stamp;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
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
  private static final ThreadLocal<Buffer> BUFFER = ThreadLocal.withInitial(Buffer::new);

  private static final class Buffer {
    final ByteBuffer bytes = ByteBuffer.allocateDirect(BUFFER_BYTES).order(LITTLE_ENDIAN);
    final LongBuffer words = bytes.asLongBuffer();
  }

  final Path file;
  private volatile FileChannel in;
  private boolean released;

  private Segment(Path file) throws IOException {
    this.file = file;
    this.in = FileChannel.open(file);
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
    Buffer buffer = BUFFER.get();
    for (int done = 0; done < length; done += buffer.words.capacity()) {
      int count = Math.min(length - done, buffer.words.capacity());
      fill(buffer.bytes.clear().limit(count * Long.BYTES), (long) (start + done) * Long.BYTES);
      buffer.words.get(0, into, at + done, count);
    }
  }

  @Override
  public synchronized void release() {
    released = true;
    try {
      in.close();
    } catch (IOException e) {
      LOG.debug("Cannot close a segment of the index: {}", e.toString());
    }
  }

  private Contents contents() throws IOException {
    // Not the channel's size, which an interrupt would refuse.
    long size = Files.size(file) - TRAILER_BYTES;
    if (size < Long.BYTES) {
      throw new IOException("it is cut short");
    }
    long checksum = checksumOfFirst(size + TRAILER_BYTES - Long.BYTES);
    ByteBuffer trailer = ByteBuffer.allocate(TRAILER_BYTES).order(LITTLE_ENDIAN);
    fill(trailer, size);
    long runWords = trailer.flip().getLong();
    long tableWords = trailer.getLong();
    if (trailer.getLong() != checksum) {
      throw new IOException("it does not match its checksum");
    }
    long[] table = new long[(int) tableWords];
    read((int) runWords, table.length, table, 0);
    byte[] texts = new byte[(int) (size - (runWords + tableWords) * Long.BYTES)];
    fill(ByteBuffer.wrap(texts), size - texts.length);
    return new Contents(this, table, new String(texts, UTF_8).split("\0", -1));
  }

  private long checksumOfFirst(long bytes) throws IOException {
    ByteBuffer buffer = BUFFER.get().bytes;
    var checksum = new CRC32();
    for (long done = 0; done < bytes; done += BUFFER_BYTES) {
      fill(buffer.clear().limit((int) Math.min(bytes - done, BUFFER_BYTES)), done);
      checksum.update(buffer.flip());
    }
    return checksum.getValue();
  }

  /** An interrupt of any reader closes the channel for all, so it is opened again. */
  private void fill(ByteBuffer empty, long position) throws IOException {
    boolean interrupted = false;
    try {
      while (empty.hasRemaining()) {
        interrupted |= Thread.interrupted();
        try {
          if (in.read(empty, position + empty.position()) < 0) {
            throw new EOFException("it is cut short");
          }
        } catch (ClosedChannelException closed) {
          reopen(closed);
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private synchronized void reopen(ClosedChannelException closed) throws IOException {
    if (released) {
      throw closed;
    }
    if (!in.isOpen()) {
      in = FileChannel.open(file);
    }
  }
}
