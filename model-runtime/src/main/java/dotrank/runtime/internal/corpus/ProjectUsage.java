package dotrank.runtime.internal.corpus;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.cursors.LongIntCursor;
import dotrank.runtime.internal.parser.MemberAccess;
import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.List;

/**
 * What one project of a corpus adds to a {@link UsageTable}. A file's later uses at a key count for
 * less and less, and an introduction counts for more than the reference.
 */
public final class ProjectUsage {
  /** The example in the docstring of the name {@code documented}, which may be empty. */
  public record Docstring(ParsedFile code, String documented) {}

  /** The points of a lone docstring, which has the weight 1. */
  static final int UNIT = 2;

  /** How much a script or page says of everyday use. */
  public enum Page {
    /** It shows what was new once. */
    RELEASE_NOTES(1),
    USUAL(3),
    /** It shows what everybody needs. */
    INTRODUCTION(9);

    private final int points;

    Page(int points) {
      this.points = points;
    }
  }

  /** What a page gains with each doubling of its uses. Some libraries have only one page. */
  private static final double DOUBLING = 1 / 3.0;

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
    add(file, Page.USUAL);
  }

  public void add(ParsedFile file, Page page) {
    for (LongIntCursor pair : usesIn(file, "")) {
      int doublings = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(pair.value);
      points.addTo(pair.key, (int) Math.round(page.points * (1 + DOUBLING * doublings)));
    }
  }

  /**
   * Adds the docstrings of one module. Every member has an example of its own, so that does not
   * count. The rest count by the root of their number, because they were written to one pattern.
   */
  public void addReference(List<Docstring> module) {
    LongIntHashMap docstrings = new LongIntHashMap();
    for (Docstring each : module) {
      for (LongIntCursor pair : usesIn(each.code, each.documented)) {
        docstrings.addTo(pair.key, 1);
      }
    }
    for (LongIntCursor pair : docstrings) {
      points.addTo(pair.key, (int) Math.round(UNIT * Math.sqrt(pair.value)));
    }
  }

  private LongIntHashMap usesIn(ParsedFile file, String leftOut) {
    LongIntHashMap uses = new LongIntHashMap();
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
              uses.addTo(pair(key, tokens.hash(member)), 1);
            }
          }
        }
      }
    }
    return uses;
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
