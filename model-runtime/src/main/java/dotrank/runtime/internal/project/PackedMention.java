package dotrank.runtime.internal.project;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import dotrank.runtime.internal.parser.ChunkMentions;
import dotrank.runtime.internal.parser.MentionKey;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A mention in one word of the index. It holds no text: that is read from the file when a guess
 * needs it, since a string may be a secret. From the top it has 10 bits of the key's value, 24 of
 * the word's hash, 21 of its offset, 5 of its first letter and 4 of its position.
 */
public final class PackedMention {
  /**
   * Further bits of a value choose the run. More would take memory, and fewer reads of the disk.
   */
  private static final int BUCKET_BITS = 14;

  private static final int CHECK_BITS = 10;
  private static final int OFFSET_BITS = 21;
  private static final int LETTER_BITS = 5;
  private static final int POSITION_BITS = 4;
  private static final int OFFSET_SHIFT = LETTER_BITS + POSITION_BITS;
  private static final int NAME_SHIFT = OFFSET_BITS + OFFSET_SHIFT;

  /** 12 kB. A file that has more keeps only its further definitions. Not tuned. */
  private static final int MOST_IN_A_FILE = 1500;

  private static final int MOST_WITH_DEFINITIONS = 4 * MOST_IN_A_FILE;

  private PackedMention() {}

  /** As {@link MentionKey#shortened} gives it. */
  public static int name(long mention) {
    return MentionKey.shortened((int) (mention >>> NAME_SHIFT));
  }

  /** False if the word starts with another letter, in any case. */
  public static boolean mayStartWith(long mention, char letter) {
    return low(mention >>> POSITION_BITS, LETTER_BITS) == letterOf(letter);
  }

  public static int position(long mention) {
    return low(mention, POSITION_BITS);
  }

  static int offset(long mention) {
    return low(mention >>> OFFSET_SHIFT, OFFSET_BITS);
  }

  static int bucketOf(int value) {
    return low(value, BUCKET_BITS);
  }

  static boolean isAt(long mention, int value) {
    return mention >>> (Long.SIZE - CHECK_BITS) == value >>> (Integer.SIZE - CHECK_BITS);
  }

  /** The first mention of each word at each value, by bucket. */
  static SortedMap<Integer, LongArrayList> in(ParsedFile file) {
    SortedMap<Integer, LongArrayList> runs = new TreeMap<>();
    LongHashSet seen = new LongHashSet();
    for (int index = 0; index < file.chunks().size(); index++) {
      Tokens tokens = file.chunks().get(index).tokens();
      int chunkStart = file.start(index);
      ChunkMentions.forEach(
          file.chunks().get(index),
          (key, value, token, name, position) -> {
            int start = ChunkMentions.startOf(tokens, token);
            if (key.isKeptInProject()
                && seen.size() < (key.isDefinition() ? MOST_WITH_DEFINITIONS : MOST_IN_A_FILE)
                && chunkStart + start < 1 << OFFSET_BITS
                && seen.add((long) value << Integer.SIZE | Integer.toUnsignedLong(name))) {
              long mention =
                  (long) (value >>> (Integer.SIZE - CHECK_BITS)) << (Long.SIZE - CHECK_BITS);
              mention |= (long) MentionKey.shortened(name) << NAME_SHIFT;
              mention |= (long) (chunkStart + start) << OFFSET_SHIFT;
              mention |= letterOf(tokens.source().charAt(start)) << POSITION_BITS | position;
              runs.computeIfAbsent(bucketOf(value), any -> new LongArrayList(2)).add(mention);
            }
          });
    }
    return runs;
  }

  private static int letterOf(char letter) {
    return low(Character.toLowerCase(letter), LETTER_BITS);
  }

  private static int low(long bits, int count) {
    return (int) bits & ((1 << count) - 1);
  }
}
