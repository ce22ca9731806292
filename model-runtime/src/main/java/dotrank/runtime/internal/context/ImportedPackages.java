package dotrank.runtime.internal.context;

import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.LinkedHashSet;
import java.util.Set;

/** Finds the top-level packages that a file imports, in the order of its text. */
public final class ImportedPackages {
  private static final int TOP = 10_000;

  private ImportedPackages() {}

  /** Those of the first few hundred lines, so that opening a long file costs little. */
  public static Set<String> atTopOf(String text) {
    Set<String> packages = new LinkedHashSet<>();
    ParsedFile.of(text.substring(0, Math.min(text.length(), TOP)))
        .chunks()
        .forEach(chunk -> add(chunk, Integer.MAX_VALUE, packages));
    return packages;
  }

  /** Those of the statements above the cursor's. */
  public static Set<String> above(CompletionContext context) {
    Set<String> packages = new LinkedHashSet<>();
    for (int chunk = 0; chunk <= context.chunk(); chunk++) {
      int end = chunk == context.chunk() ? context.site().statement() : Integer.MAX_VALUE;
      add(context.file().chunks().get(chunk), end, packages);
    }
    return packages;
  }

  private static void add(ParsedChunk chunk, int end, Set<String> packages) {
    boolean listsModules = false;
    for (int token : chunk.imported()) {
      // Not before the loop: most chunks import nothing, and their tokens need not be fetched.
      Tokens tokens = chunk.tokens();
      int before = tokens.hash(token - 1);
      if (before == Keywords.FROM) {
        listsModules = false;
      } else if (before == Keywords.IMPORT) {
        listsModules = !tokens.isIdentifier(token - 2) && !tokens.is(token - 2, '.');
      } else if (tokens.is(token - 1, '(')) {
        listsModules = false;
      }
      boolean startsPath =
          before == Keywords.FROM
              || (listsModules && (before == Keywords.IMPORT || tokens.is(token - 1, ',')));
      if (startsPath && token < end && tokens.isIdentifier(token)) {
        packages.add(tokens.text(token));
      }
    }
  }
}
