package dotrank.runtime.internal.project;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import dotrank.runtime.internal.parser.ChunkMentions;
import dotrank.runtime.internal.parser.MentionKey;
import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.syntax.Tokens;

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

  /** Gathers a file's first mention of each word at each value. */
  static final class Runs {
    /** By bucket. */
    final IntObjectHashMap<LongArrayList> byBucket = new IntObjectHashMap<>();

    private final LongHashSet seen = new LongHashSet();
    private int chunkStart;

    /** The chunks are to come in order. */
    void add(ParsedChunk chunk) {
      Tokens tokens = chunk.tokens();
      ChunkMentions.readOnce(
          chunk,
          key ->
              key.isKeptInProject()
                  && seen.size() < (key.isDefinition() ? MOST_WITH_DEFINITIONS : MOST_IN_A_FILE),
          (key, value, token, name, position) -> {
            int start = ChunkMentions.startOf(tokens, token);
            if (chunkStart + start < 1 << OFFSET_BITS
                && seen.add((long) value << Integer.SIZE | Integer.toUnsignedLong(name))) {
              long mention =
                  (long) (value >>> (Integer.SIZE - CHECK_BITS)) << (Long.SIZE - CHECK_BITS);
              mention |= (long) MentionKey.shortened(name) << NAME_SHIFT;
              mention |= (long) (chunkStart + start) << OFFSET_SHIFT;
              mention |= letterOf(tokens.source().charAt(start)) << POSITION_BITS | position;
              runOf(bucketOf(value)).add(mention);
            }
          });
      chunkStart += tokens.source().length();
    }

    int size() {
      return seen.size();
    }

    private LongArrayList runOf(int bucket) {
      LongArrayList run = byBucket.get(bucket);
      if (run == null) {
        run = new LongArrayList(2);
        byBucket.put(bucket, run);
      }
      return run;
    }
  }

  private static int letterOf(char letter) {
    return low(Character.toLowerCase(letter), LETTER_BITS);
  }

  private static int low(long bits, int count) {
    return (int) bits & ((1 << count) - 1);
  }
}
