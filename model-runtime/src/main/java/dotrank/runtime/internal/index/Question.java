package dotrank.runtime.internal.index;

import dotrank.runtime.internal.code.Part;
import dotrank.runtime.internal.code.Sequel;
import dotrank.runtime.internal.code.Setting;
import dotrank.runtime.internal.code.Site;
import dotrank.runtime.internal.text.Hashes;
import dotrank.runtime.internal.text.Tokens;
import java.util.List;

/** A cursor in the form in which uses are compared with it. */
public final class Question {
  private static final int IN_SCOPE = 1;
  private static final int RECENT = 2;

  /** Named once, as a parameter or a new variable is, and so still waiting to be used. */
  private static final int UNUSED = 3;

  private static final int RECENT_TOKENS = 30;
  private static final int MOST_TOKENS = 1000;

  final long[] facets;
  final long nearbyNames;
  final long earlierMembers;

  /** How ready to hand each name is, by its key. */
  final byte[] names = new byte[Sequel.NAME_KEYS];

  /** The keys of the names in the imports above the cursor, and of the module under test. */
  final boolean[] imported = new boolean[Sequel.NAME_KEYS];

  /** {@code parts} are those of the file up to the site's own. */
  public Question(List<Part> parts, Site site, Location here) {
    Setting setting = site.setting();
    facets = setting.question();
    nearbyNames = setting.nearbyNames();
    earlierMembers = setting.earlierMembers();
    Tokens tokens = parts.get(parts.size() - 1).tokens();
    for (int token = firstToken(site); token < site.dot(); token++) {
      if (isPlain(tokens, token)) {
        int key = Sequel.keyOf(tokens.hash(token));
        int again = site.dot() - token < RECENT_TOKENS ? RECENT : IN_SCOPE;
        names[key] = (byte) (names[key] == 0 ? UNUSED : again);
      }
    }
    for (int i = 0; i < parts.size(); i++) {
      addImports(parts.get(i), i + 1 == parts.size() ? site.dot() : Integer.MAX_VALUE);
    }
    String stem = here.stem();
    if (stem.startsWith("test_")) {
      imported[Sequel.keyOf(Hashes.of(stem, "test_".length(), stem.length()))] = true;
    } else if (stem.endsWith("_test")) {
      imported[Sequel.keyOf(Hashes.of(stem, 0, stem.lastIndexOf('_')))] = true;
    }
  }

  private void addImports(Part part, int end) {
    List<Integer> tokens = part.imported();
    for (int i = 0; i < tokens.size() && tokens.get(i) < end; i++) {
      imported[Sequel.keyOf(part.tokens().hash(tokens.get(i)))] = true;
    }
  }

  /** Where the names that count as ready to hand begin. */
  public static int firstToken(Site site) {
    return Math.max(site.scope().afterName(), site.dot() - MOST_TOKENS);
  }

  /** Whether the token is a name that the function has not come back to. */
  public boolean isUnused(Tokens tokens, int token) {
    return isPlain(tokens, token) && names[Sequel.keyOf(tokens.hash(token))] == UNUSED;
  }

  private static boolean isPlain(Tokens tokens, int token) {
    return tokens.isIdentifier(token) && !tokens.is(token - 1, '.');
  }
}
