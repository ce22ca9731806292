package dotrank.runtime.internal.project;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.parser.FacetValues;
import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.parser.Site;
import dotrank.runtime.internal.parser.TrailingContext;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.List;

/** A cursor in the form in which occurrences are compared with it. */
public final class IndexQuery {
  // How available a name is at the cursor, from 0 for one that the scope lacks.
  private static final int IN_SCOPE = 1;
  private static final int RECENT = 2;

  /** Named once, as a parameter or a new variable is, and so still waiting to be used. */
  private static final int UNUSED = 3;

  /** About three lines. */
  private static final int RECENT_TOKENS = 30;

  /** Bounds the cost in a very long function or script. */
  private static final int MOST_TOKENS = 1000;

  final long[] facets;
  final long nearbyNames;
  final long earlierMembers;

  /** How available each name is, by its key. */
  final byte[] names = new byte[TrailingContext.NAME_KEYS];

  /** The keys of the names in the imports above the cursor, and of the module under test. */
  final boolean[] imported = new boolean[TrailingContext.NAME_KEYS];

  public IndexQuery(CompletionContext context, IndexedPath here) {
    Site site = context.site();
    FacetValues values = site.facets();
    facets = values.asQuery();
    nearbyNames = values.nearbyNames();
    earlierMembers = values.earlierMembers();
    Tokens tokens = context.tokens();
    for (int token = firstToken(site); token < site.token(); token++) {
      if (isPlain(tokens, token)) {
        int key = TrailingContext.keyOf(tokens.hash(token));
        int again = site.token() - token < RECENT_TOKENS ? RECENT : IN_SCOPE;
        names[key] = (byte) (names[key] == 0 ? UNUSED : again);
      }
    }
    List<ParsedChunk> chunks = context.file().chunks();
    for (int i = 0; i <= context.chunk(); i++) {
      addImports(chunks.get(i), i == context.chunk() ? site.token() : Integer.MAX_VALUE);
    }
    String stem = here.stem();
    if (stem.startsWith("test_")) {
      imported[TrailingContext.keyOf(Hashes.of(stem, "test_".length(), stem.length()))] = true;
    } else if (stem.endsWith("_test")) {
      imported[TrailingContext.keyOf(Hashes.of(stem, 0, stem.lastIndexOf('_')))] = true;
    }
  }

  private void addImports(ParsedChunk chunk, int end) {
    List<Integer> tokens = chunk.imported();
    for (int i = 0; i < tokens.size() && tokens.get(i) < end; i++) {
      imported[TrailingContext.keyOf(chunk.tokens().hash(tokens.get(i)))] = true;
    }
  }

  /** Where the names that count as available begin. */
  public static int firstToken(Site site) {
    return Math.max(site.scope().afterName(), site.token() - MOST_TOKENS);
  }

  /** Whether the token is a name that the function has not come back to. */
  public boolean isUnused(Tokens tokens, int token) {
    return isPlain(tokens, token) && names[TrailingContext.keyOf(tokens.hash(token))] == UNUSED;
  }

  private static boolean isPlain(Tokens tokens, int token) {
    return tokens.isIdentifier(token) && !tokens.is(token - 1, '.');
  }
}
