package dotrank.runtime.internal.index;

import dotrank.runtime.internal.code.Sequel;
import dotrank.runtime.internal.code.Setting;
import dotrank.runtime.internal.code.Site;
import dotrank.runtime.internal.text.Tokens;

/** A cursor in the form in which uses are compared with it. */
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

  public Question(Tokens tokens, Site site, Setting setting) {
    Lanes.pack(setting.question(), facets, 0);
    nearbyNames = setting.nearbyNames();
    earlierMembers = setting.earlierMembers();
    for (int token = Math.max(site.scope().start() + 2, site.dot() - MOST_TOKENS);
        token < site.dot();
        token++) {
      if (tokens.isIdentifier(token) && !tokens.is(token - 1, '.')) {
        int key = Sequel.keyOf(tokens.hash(token));
        int again = site.dot() - token < RECENT_TOKENS ? RECENT : IN_SCOPE;
        names[key] = (byte) (names[key] == 0 ? UNUSED : again);
      }
    }
  }
}
