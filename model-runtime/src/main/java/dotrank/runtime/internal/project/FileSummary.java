package dotrank.runtime.internal.project;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import dotrank.runtime.internal.parser.Facet;
import dotrank.runtime.internal.parser.FacetValues;
import dotrank.runtime.internal.parser.Occurrence;
import dotrank.runtime.internal.parser.PackedOccurrence;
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

  FileSummary(ParsedFile parsed) {
    List<Occurrence> occurrences = new ArrayList<>();
    for (ParsedChunk chunk : parsed.chunks()) {
      occurrences.addAll(chunk.occurrences());
    }
    int[] pairs = FileNames.of(parsed);
    // An occurrence has a little under three searchable facets.
    words = new LongArrayList(occurrences.size() * (PackedOccurrence.WIDTH + 3) + pairs.length);
    addMembers(occurrences);
    long[] scratch = new long[occurrences.size()];
    for (Facet facet : SEARCHABLE) {
      addFacet(facet, occurrences, scratch);
    }
    addNames(pairs);
    PackedMention.in(parsed)
        .forEach(
            (bucket, run) -> {
              words.add(run.buffer, 0, run.size());
              endRun(RunKey.ofMentions(bucket));
            });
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

  private void addMembers(List<Occurrence> occurrences) {
    // A hash in the upper half and an index in the lower sort together, without an object for each.
    long[] order = new long[occurrences.size()];
    for (int i = 0; i < order.length; i++) {
      order[i] = (long) occurrences.get(i).name() << Integer.SIZE | i;
    }
    Arrays.sort(order);
    for (int first = 0, end; first < order.length; first = end) {
      end = endOfUpperHalf(order, first, order.length);
      for (int i = first; i < Math.min(end, first + ProjectUses.MOST_USES_IN_A_FILE); i++) {
        words.add(occurrences.get((int) order[i]).row(), 0, PackedOccurrence.WIDTH);
      }
      Occurrence member = occurrences.get((int) order[first]);
      members.add(member.text());
      endRun(RunKey.ofMember(member.name()));
    }
  }

  private void addFacet(Facet facet, List<Occurrence> occurrences, long[] order) {
    int size = 0;
    for (int i = 0; i < occurrences.size(); i++) {
      Occurrence occurrence = occurrences.get(i);
      long value = occurrence.get(facet);
      if (value != FacetValues.ABSENT) {
        order[size++] = value << Integer.SIZE | Integer.toUnsignedLong(occurrence.name());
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
