package dotrank.runtime.internal.corpus;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.cursors.LongCursor;
import com.carrotsearch.hppc.cursors.LongIntCursor;
import dotrank.runtime.internal.parser.MemberAccess;
import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.List;

/**
 * What one project of a corpus adds to a {@link UsageTable}. A file counts once at each key, and a
 * tutorial for more than the reference.
 */
public final class ProjectUsage {
  /** The example in the docstring of the name {@code documented}, which may be empty. */
  public record Docstring(ParsedFile code, String documented) {}

  /** The points of a lone docstring, which has the weight 1. */
  static final int UNIT = 2;

  private static final int OF_A_SCRIPT = 3;

  final boolean holdsScripts;

  /** By {@link #pair}, the points of the files that use a member at a key. */
  final LongIntHashMap points = new LongIntHashMap();

  final IntObjectHashMap<String> names = new IntObjectHashMap<>();

  private final List<UsageKey> keys;

  public ProjectUsage(boolean holdsScripts) {
    this(holdsScripts, UsageKey.ALL);
  }

  public ProjectUsage(boolean holdsScripts, List<UsageKey> keys) {
    this.holdsScripts = holdsScripts;
    this.keys = keys;
  }

  public void add(ParsedFile file) {
    for (LongCursor pair : pairsIn(file, "")) {
      points.addTo(pair.value, OF_A_SCRIPT);
    }
  }

  /**
   * Adds the docstrings of one module. Every member has an example of its own, so that does not
   * count. The rest count by the root of their number, because they were written to one pattern.
   */
  public void addReference(List<Docstring> module) {
    LongIntHashMap docstrings = new LongIntHashMap();
    for (Docstring each : module) {
      for (LongCursor pair : pairsIn(each.code, each.documented)) {
        docstrings.addTo(pair.value, 1);
      }
    }
    for (LongIntCursor pair : docstrings) {
      points.addTo(pair.key, (int) Math.round(UNIT * Math.sqrt(pair.value)));
    }
  }

  private LongHashSet pairsIn(ParsedFile file, String leftOut) {
    LongHashSet pairs = new LongHashSet();
    for (ParsedChunk chunk : file.chunks()) {
      Tokens tokens = chunk.tokens();
      for (MemberAccess access : chunk.accesses()) {
        int member = access.dot() + 1;
        if (tokens.isIdentifier(member) && !tokens.text(member).equals(leftOut)) {
          if (!names.containsKey(tokens.hash(member))) {
            names.put(tokens.hash(member), tokens.text(member));
          }
          for (UsageKey way : keys) {
            int key = way.of(tokens, access);
            if (key != UsageKey.ABSENT) {
              pairs.add(pair(key, tokens.hash(member)));
            }
          }
        }
      }
    }
    return pairs;
  }

  int weightOf(int key, int member) {
    return weightOfPoints(points.get(pair(key, member)));
  }

  /**
   * A package has one vote, since its uses of itself say little about other code. Scripts show how
   * their library is used, so more of them count for more: 1, 2, 6 and 23 for 1, 2, 9 and 100.
   */
  int weightOfPoints(int count) {
    return holdsScripts && count > 0
        ? (int) Math.round(2 * Math.sqrt((double) count / UNIT)) - 1
        : Math.min(count, 1);
  }

  /** The key in the upper half, so that pairs sort by it. */
  static long pair(int key, int member) {
    return (long) key << Integer.SIZE | Integer.toUnsignedLong(member);
  }
}
