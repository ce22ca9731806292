package dotrank.runtime.internal.project;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.cursors.IntObjectCursor;
import dotrank.runtime.internal.parser.Facet;
import dotrank.runtime.internal.parser.FacetValues;
import dotrank.runtime.internal.parser.Occurrence;
import dotrank.runtime.internal.parser.PackedOccurrence;
import dotrank.runtime.internal.parser.PackedShorts;
import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.parser.ParsedFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** All that the index keeps of a file, as one run of words for each {@link RunKey}. */
final class FileSummary {
  /** The facets by which members can be looked up for guessing. */
  private static final List<Facet> SEARCHABLE =
      List.of(Facet.RECEIVER, Facet.ORIGIN, Facet.OWNER, Facet.PREVIOUS);

  final LongArrayList keys = new LongArrayList();

  /** Where each run ends in {@link #words}. The next starts there. */
  final IntArrayList ends = new IntArrayList();

  final LongArrayList words;

  /** The text of each member. Their keys come first. */
  final List<String> members = new ArrayList<>();

  /** What is kept of each chunk. It holds none of a chunk's many small objects. */
  private static final class Gathered {
    final FileNames names = new FileNames();
    final PackedMention.Runs mentions = new PackedMention.Runs();

    // The occurrences: each one's member, and its row.
    final IntArrayList members = new IntArrayList();
    final LongArrayList rows = new LongArrayList();
    final IntObjectHashMap<String> texts = new IntObjectHashMap<>();

    void add(ParsedChunk chunk) {
      names.add(chunk);
      mentions.add(chunk);
      for (Occurrence occurrence : chunk.occurrences()) {
        members.add(occurrence.name());
        rows.add(occurrence.row(), 0, PackedOccurrence.WIDTH);
        if (!texts.containsKey(occurrence.name())) {
          texts.put(occurrence.name(), occurrence.text());
        }
      }
    }
  }

  private FileSummary(Gathered file) {
    int occurrences = file.members.size();
    int[] pairs = file.names.pairs();
    // An occurrence has a little under three searchable facets.
    words =
        new LongArrayList(
            occurrences * (PackedOccurrence.WIDTH + 3) + pairs.length + file.mentions.size());
    long[] scratch = new long[occurrences];
    addMembers(file, scratch);
    for (Facet facet : SEARCHABLE) {
      addFacet(facet, file, scratch);
    }
    addNames(pairs);
    for (IntObjectCursor<LongArrayList> run : file.mentions.byBucket) {
      words.add(run.value.buffer, 0, run.value.size());
      endRun(RunKey.ofMentions(run.key));
    }
  }

  static FileSummary of(ParsedFile parsed) {
    var file = new Gathered();
    parsed.chunks().forEach(file::add);
    return new FileSummary(file);
  }

  static FileSummary of(String text) {
    var file = new Gathered();
    ParsedFile.forEachChunk(text, file::add);
    return new FileSummary(file);
  }

  int start(int run) {
    return run == 0 ? 0 : ends.get(run - 1);
  }

  /** Reads the run of {@link RunKey#NAMES} that starts here. */
  static int[] namesAt(long[] words, int start) {
    int[] pairs = new int[(int) words[start]];
    for (int i = 0; i < pairs.length; i++) {
      pairs[i] = (int) (words[start + 1 + (i >> 1)] >>> (i * Integer.SIZE));
    }
    return pairs;
  }

  private void addMembers(Gathered file, long[] order) {
    // A hash in the upper half and an index in the lower sort together, without an object for each.

    for (int i = 0; i < order.length; i++) {
      order[i] = (long) file.members.get(i) << Integer.SIZE | i;
    }
    Arrays.sort(order);
    for (int first = 0, end; first < order.length; first = end) {
      end = endOfUpperHalf(order, first, order.length);
      for (int i = first; i < Math.min(end, first + ProjectUses.MOST_USES_IN_A_FILE); i++) {
        words.add(
            file.rows.buffer, (int) order[i] * PackedOccurrence.WIDTH, PackedOccurrence.WIDTH);
      }
      int member = file.members.get((int) order[first]);
      members.add(file.texts.get(member));
      endRun(RunKey.ofMember(member));
    }
  }

  private void addFacet(Facet facet, Gathered file, long[] order) {
    int size = 0;
    for (int i = 0; i < order.length; i++) {
      long value = PackedShorts.get(file.rows.buffer, i * PackedOccurrence.WIDTH, facet);
      if (value != FacetValues.ABSENT) {
        order[size++] = value << Integer.SIZE | Integer.toUnsignedLong(file.members.get(i));
      }
    }
    Arrays.sort(order, 0, size);
    for (int first = 0, end; first < size; first = end) {
      end = endOfUpperHalf(order, first, size);
      for (int i = first, count = 1; i < end; i++, count++) {
        if (i + 1 == end || order[i + 1] != order[i]) {
          words.add(order[i] << Integer.SIZE | count);
          count = 0;
        }
      }
      endRun(RunKey.ofFacet(facet, (char) (order[first] >>> Integer.SIZE)));
    }
  }

  private void addNames(int[] pairs) {
    words.add(pairs.length);
    for (int i = 0; i < pairs.length; i += 2) {
      long second = i + 1 < pairs.length ? pairs[i + 1] : 0;
      words.add(second << Integer.SIZE | Integer.toUnsignedLong(pairs[i]));
    }
    endRun(RunKey.NAMES);
  }

  private void endRun(long key) {
    keys.add(key);
    ends.add(words.size());
  }

  private static int endOfUpperHalf(long[] sorted, int first, int size) {
    int end = first + 1;
    while (end < size && sorted[end] >> Integer.SIZE == sorted[first] >> Integer.SIZE) {
      end++;
    }
    return end;
  }
}
