package dotrank.runtime.internal.project;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongObjectHashMap;
import dotrank.runtime.internal.project.walk.ProjectWalk.Stamp;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/**
 * Gathers files and writes them as a {@link Segment}. Its arrays serve one segment after another.
 */
final class SegmentWriter {
  /**
   * 8 MB, or some 500 files. Larger segments take more memory to write, and smaller ones more reads
   * for a query.
   */
  private static final int FULL_WORDS = 1 << 20;

  private static final int BUFFER_WORDS = Segment.BUFFER_BYTES / Long.BYTES;

  private final List<Path> files = new ArrayList<>();
  private final List<Stamp> stamps = new ArrayList<>();
  private final LongObjectHashMap<String> members = new LongObjectHashMap<>();
  private final LongArrayList words = new LongArrayList(FULL_WORDS + FULL_WORDS / 8);

  /** For each run, its key above its index, so that they sort by key and then by file. */
  private final LongArrayList order = new LongArrayList();

  private final IntArrayList fileOfRun = new IntArrayList();
  private final IntArrayList starts = new IntArrayList();
  private final LongArrayList table = new LongArrayList();
  private final ByteBuffer buffer = ByteBuffer.allocate(Segment.BUFFER_BYTES).order(LITTLE_ENDIAN);

  /** Not the buffer's own view, which is slow to take a few words at a time. */
  private final LongArrayList pending = new LongArrayList(BUFFER_WORDS);

  /** Files are to come in the order of their paths. */
  void add(Path file, Stamp stamp, FileSummary summary) {
    for (int run = 0; run < summary.keys.size(); run++) {
      long key = summary.keys.get(run);
      if (RunKey.isMember(key) && !members.containsKey(key)) {
        members.put(key, summary.members.get(run));
      }
      order.add(key << Segment.COUNT_BITS | order.size());
      fileOfRun.add(files.size());
      starts.add(words.size() + summary.start(run));
    }
    words.add(summary.words.buffer, 0, summary.words.size());
    files.add(file);
    stamps.add(stamp);
  }

  boolean isFull() {
    return words.size() >= FULL_WORDS;
  }

  /** The same for the same files, so that two servers at once do not store them twice. */
  String name() {
    return "%08x%08x".formatted(files.hashCode(), stamps.hashCode());
  }

  void writeTo(OutputStream file) throws IOException {
    var out = new CheckedOutputStream(file, new CRC32());
    var texts = new StringBuilder();
    table.add(files.size());
    for (int i = 0; i < files.size(); i++) {
      texts.append(files.get(i)).append('\0');
      table.add(stamps.get(i).modifiedNanos(), stamps.get(i).size());
    }
    writeRuns(out, texts);
    write(out, table.buffer, 0, table.size());
    flush(out);
    out.write(texts.toString().getBytes(UTF_8));
    pending.add(words.size(), table.size());
    flush(out);
    pending.add(out.getChecksum().getValue());
    flush(out);
  }

  void clear() {
    files.clear();
    stamps.clear();
    members.clear();
    pending.elementsCount = 0;
    words.elementsCount = 0;
    order.elementsCount = 0;
    fileOfRun.elementsCount = 0;
    starts.elementsCount = 0;
    table.elementsCount = 0;
  }

  private void writeRuns(OutputStream out, StringBuilder texts) throws IOException {
    Arrays.sort(order.buffer, 0, order.size());
    starts.add(words.size());
    int header = 0;
    for (int i = 0; i < order.size(); i++) {
      long key = order.get(i) >>> Segment.COUNT_BITS;
      if (i == 0 || key != order.get(i - 1) >>> Segment.COUNT_BITS) {
        header = table.size();
        table.add(key << Segment.COUNT_BITS);
        if (RunKey.isMember(key)) {
          texts.append(members.get(key)).append('\0');
        }
      }
      int run = (int) order.get(i) & ((1 << Segment.COUNT_BITS) - 1);
      int length = starts.get(run + 1) - starts.get(run);
      table.buffer[header]++;
      table.add((long) fileOfRun.get(run) << Integer.SIZE | length);
      write(out, words.buffer, starts.get(run), length);
    }
  }

  private void write(OutputStream out, long[] from, int start, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, BUFFER_WORDS - pending.size());
      pending.add(from, start + done, count);
      done += count;
      if (pending.size() == BUFFER_WORDS) {
        flush(out);
      }
    }
  }

  private void flush(OutputStream out) throws IOException {
    buffer.asLongBuffer().put(pending.buffer, 0, pending.size());
    out.write(buffer.array(), 0, pending.size() * Long.BYTES);
    pending.elementsCount = 0;
  }
}
