package dotrank.runtime.internal.index;

import dotrank.runtime.internal.code.Outline;
import dotrank.runtime.internal.code.Sequel;
import dotrank.runtime.internal.code.Setting;
import dotrank.runtime.internal.code.Site;
import dotrank.runtime.internal.text.Hashes;
import dotrank.runtime.internal.text.Tokens;
import java.util.BitSet;

/** A cursor and its candidates in the form in which uses are compared with them. */
public final class Question {
  static final int IN_SCOPE = 1;
  private static final int RECENT = 2;

  /** Named once, as a parameter or a new variable is, and so still waiting to be used. */
  private static final int UNUSED = 3;

  private static final int RECENT_TOKENS = 30;
  private static final int MOST_TOKENS = 1000;

  final long[] facets = new long[Lanes.WORDS];
  final long nearbyNames;
  final long earlierMembers;

  /** How ready to hand each name is, by its key. */
  final byte[] names = new byte[Sequel.NAME_KEYS];

  /** The candidates, as values of a facet. */
  final BitSet listed = new BitSet(Character.MAX_VALUE);

  /** The keys of the names in the imports above the cursor. */
  final BitSet imported = new BitSet(Sequel.NAME_KEYS);

  /** The module that the open file is named after, as {@code test_cart.py} is. */
  final int testedModule;

  public Question(Outline outline, Site site, Setting setting, int[] candidates, Location here) {
    Tokens tokens = outline.tokens();
    Lanes.pack(setting.question(), facets, 0);
    nearbyNames = setting.nearbyNames();
    earlierMembers = setting.earlierMembers();
    for (int token = firstToken(site); token < site.dot(); token++) {
      if (isPlain(tokens, token)) {
        int key = Sequel.keyOf(tokens.hash(token));
        int again = site.dot() - token < RECENT_TOKENS ? RECENT : IN_SCOPE;
        names[key] = (byte) (names[key] == 0 ? UNUSED : again);
      }
    }
    for (int candidate : candidates) {
      listed.set(Setting.valueOf(candidate));
    }
    for (int token : outline.imported()) {
      if (token < site.dot()) {
        imported.set(Sequel.keyOf(tokens.hash(token)));
      }
    }
    String stem = here.stem();
    testedModule =
        stem.startsWith("test_")
            ? Hashes.of(stem.substring("test_".length()))
            : stem.endsWith("_test") ? Hashes.of(stem.substring(0, stem.lastIndexOf('_'))) : 0;
  }

  /** Where the names that count as ready to hand begin. */
  public static int firstToken(Site site) {
    return Math.max(site.scope().start() + 2, site.dot() - MOST_TOKENS);
  }

  /** Whether the token is a name that the function has not come back to. */
  public boolean isUnused(Tokens tokens, int token) {
    return isPlain(tokens, token) && names[Sequel.keyOf(tokens.hash(token))] == UNUSED;
  }

  private static boolean isPlain(Tokens tokens, int token) {
    return tokens.isIdentifier(token) && !tokens.is(token - 1, '.');
  }
}
