package dotrank.runtime.internal.corpus;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.cursors.LongCursor;
import dotrank.runtime.internal.parser.MemberAccess;
import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.Tokens;

/** What one project of a corpus adds to a {@link UsageTable}. */
public final class ProjectUsage {
  final boolean holdsScripts;

  /** By {@link #pair}, in how many files a member is used at a key. */
  final LongIntHashMap files = new LongIntHashMap();

  final IntObjectHashMap<String> names = new IntObjectHashMap<>();

  public ProjectUsage(boolean holdsScripts) {
    this.holdsScripts = holdsScripts;
  }

  public void add(ParsedFile file) {
    LongHashSet pairs = new LongHashSet();
    for (ParsedChunk chunk : file.chunks()) {
      Tokens tokens = chunk.tokens();
      for (MemberAccess access : chunk.accesses()) {
        int member = access.dot() + 1;
        if (tokens.isIdentifier(member)) {
          if (!names.containsKey(tokens.hash(member))) {
            names.put(tokens.hash(member), tokens.text(member));
          }
          for (UsageKey way : UsageKey.ALL) {
            int key = way.of(tokens, access);
            if (key != UsageKey.ABSENT) {
              pairs.add(pair(key, tokens.hash(member)));
            }
          }
        }
      }
    }
    for (LongCursor pair : pairs) {
      files.addTo(pair.value, 1);
    }
  }

  int weightOf(int key, int member) {
    return weightOfFiles(files.get(pair(key, member)));
  }

  /**
   * A package has one vote, since its uses of itself say little about other code. Scripts show how
   * their library is used, so more of them count for more: 1, 2, 5 and 19 for 1, 2, 9 and 100
   * files.
   */
  int weightOfFiles(int count) {
    return holdsScripts && count > 0
        ? (int) Math.round(2 * Math.sqrt(count)) - 1
        : Math.min(count, 1);
  }

  /** The key in the upper half, so that pairs sort by it. */
  static long pair(int key, int member) {
    return (long) key << Integer.SIZE | Integer.toUnsignedLong(member);
  }
}
