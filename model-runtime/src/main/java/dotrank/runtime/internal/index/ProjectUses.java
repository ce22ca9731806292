package dotrank.runtime.internal.index;

import dotrank.runtime.internal.context.Facet;
import dotrank.runtime.internal.context.PackedOccurrence;

/** What the project's other files say of one candidate. */
public final class ProjectUses {
  /** A dot costs the same in a project of any size, because only the nearest uses are compared. */
  static final int MOST_USES = 250;

  /**
   * So that one file cannot take more than a sixth of those. It must fit a run of {@link Postings}.
   */
  static final int MOST_USES_IN_A_FILE = 40;

  private final IndexQuery query;
  private final MatchCounts counts;
  private int files;
  private int inFolder;
  private int inFolderOnReceiver;
  private int inImported;

  @SuppressWarnings("UnusedVariable") // Keeps the reads in fetch() from being optimised away.
  private long fetched;

  ProjectUses(CandidateQuery candidateQuery) {
    this.query = candidateQuery.query;
    this.counts = new MatchCounts(candidateQuery);
  }

  void gather(Postings.Nearest nearest, int folder) {
    files = nearest.outOf;
    fetch(nearest);
    for (int i = 0; i < nearest.size; i++) {
      FileOccurrences file = nearest.files[i];
      int rows = nearest.lengths[i];
      int onReceiverBefore = file.folder == folder ? counts.matches(Facet.RECEIVER) : 0;
      for (int row = nearest.firstRows[i], end = row + rows; row < end; row++) {
        counts.add(file.words, row * PackedOccurrence.WIDTH);
      }
      if (file.folder == folder) {
        inFolder += rows;
        inFolderOnReceiver += counts.matches(Facet.RECEIVER) - onReceiverBefore;
      }
      inImported += query.imported[file.moduleKey] ? rows : 0;
    }
  }

  /** The rows lie all over the heap. In so short a loop the processor waits for many at once. */
  private void fetch(Postings.Nearest nearest) {
    long sum = 0;
    for (int i = 0; i < nearest.size; i++) {
      long[] words = nearest.files[i].words;
      int start = nearest.firstRows[i] * PackedOccurrence.WIDTH;
      sum += words[start] + words[start + nearest.lengths[i] * PackedOccurrence.WIDTH - 1];
    }
    fetched = sum;
  }

  public MatchCounts counts() {
    return counts;
  }

  /** How many other files mention the candidate, near or far. */
  public int files() {
    return files;
  }

  public int inFolder() {
    return inFolder;
  }

  public int inFolderOnReceiver() {
    return inFolderOnReceiver;
  }

  /** Mentions in the modules that the open file imports, or is the test of. */
  public int inImported() {
    return inImported;
  }
}
