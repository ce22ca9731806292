package dotrank.runtime.internal.context;

import dotrank.runtime.internal.parser.Occurrence;
import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.parser.Site;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;

/**
 * The open file as signals and guesses may see it from a cursor. Its occurrences are numbered in
 * the order of the text, and the methods named {@code first...} return such numbers.
 */
public final class FileView {
  /**
   * How many occurrences are seen on each side, so that a completion costs the same in any long
   * file. That is several thousand lines of usual code, so most files are seen whole.
   */
  private static final int REACH = 2500;

  /** What is hidden after the cursor. */
  public enum Hidden {
    /** The name being typed, as in an editor. */
    NAME,
    /**
     * The rest of the function, or outside one of the file. In training this lets one parse of a
     * file serve all of its dots.
     */
    REST,
    /** Everything, as in a file that is typed from the top. */
    BELOW
  }

  private final CompletionContext context;
  private final Occurrence[] visible;
  private final int firstInChunk;
  private final int firstInScope;
  private final int firstInStatement;
  private final int firstBelow;
  private final boolean seesBelow;

  public FileView(CompletionContext context, Hidden hidden) {
    this.context = context;
    List<ParsedChunk> chunks = context.file().chunks();
    int here = context.chunk();
    Site site = context.site();
    List<Occurrence> own = chunks.get(here).occurrences();
    int ownAbove = countBefore(own, site.token());
    int first = here;
    for (int count = ownAbove; first > 0 && count < REACH; ) {
      count += chunks.get(--first).occurrences().size();
    }
    List<Occurrence> all = new ArrayList<>();
    chunks.subList(first, here).forEach(chunk -> all.addAll(chunk.occurrences()));
    all.addAll(own.subList(0, ownAbove));
    int above = all.size();
    this.seesBelow =
        hidden == Hidden.NAME || (hidden == Hidden.REST && site.scope().functionName().exists());
    if (seesBelow) {
      int resume = hidden == Hidden.NAME ? site.token() + 2 : site.scope().functionEnd();
      all.addAll(own.subList(countBefore(own, resume), own.size()));
      for (int next = here + 1; next < chunks.size() && all.size() < above + REACH; next++) {
        all.addAll(chunks.get(next).occurrences());
      }
    }
    this.firstBelow = Math.min(above, REACH);
    this.visible =
        all.subList(above - firstBelow, Math.min(all.size(), above + REACH))
            .toArray(Occurrence[]::new);
    this.firstInChunk = firstBelow - ownAbove;
    this.firstInScope = firstInChunk + countBefore(own, site.scope().start());
    this.firstInStatement = firstInChunk + countBefore(own, site.statement());
  }

  public CompletionContext context() {
    return context;
  }

  /** Whether the chunks after the cursor's are visible. */
  public boolean seesBelow() {
    return seesBelow;
  }

  /** How many occurrences are visible. */
  public int size() {
    return visible.length;
  }

  public Occurrence get(int number) {
    return visible[number];
  }

  public int firstInChunk() {
    return firstInChunk;
  }

  public int firstInScope() {
    return firstInScope;
  }

  public int firstInStatement() {
    return firstInStatement;
  }

  public int firstBelow() {
    return firstBelow;
  }

  private static int countBefore(List<Occurrence> occurrences, int token) {
    return Tokens.countBefore(occurrences, Occurrence::token, token);
  }
}
