package dotrank.runtime.internal.index;

import dotrank.runtime.internal.code.Facet;
import dotrank.runtime.internal.code.Row;

/** What the project's other files say of one candidate. */
public final class ProjectUses {
  /** A dot costs the same in a project of any size, because only the nearest uses are compared. */
  static final int MOST_USES = 250;

  static final int MOST_USES_IN_A_FILE = 40;

  private final Question question;
  private final Tally tally;
  private int files;
  private int inFolder;
  private int inFolderOnReceiver;
  private int inImported;

  @SuppressWarnings("UnusedVariable") // Keeps the reads in fetch() from being optimised away.
  private long fetched;

  ProjectUses(Comparison comparison) {
    this.question = comparison.question;
    this.tally = new Tally(comparison);
  }

  void gather(Postings.Nearest nearest, int folder) {
    files = nearest.outOf;
    fetch(nearest);
    for (int i = 0; i < nearest.size; i++) {
      Uses file = nearest.files[i];
      int rows = nearest.lengths[i];
      int onReceiverBefore = file.folder == folder ? tally.matches(Facet.RECEIVER) : 0;
      for (int row = nearest.firstRows[i], end = row + rows; row < end; row++) {
        tally.add(file.words, row * Row.WIDTH);
      }
      if (file.folder == folder) {
        inFolder += rows;
        inFolderOnReceiver += tally.matches(Facet.RECEIVER) - onReceiverBefore;
      }
      inImported += question.imported[file.moduleKey] ? rows : 0;
    }
  }

  /** The rows lie all over the heap. In so short a loop the processor waits for many at once. */
  private void fetch(Postings.Nearest nearest) {
    long sum = 0;
    for (int i = 0; i < nearest.size; i++) {
      long[] words = nearest.files[i].words;
      int start = nearest.firstRows[i] * Row.WIDTH;
      sum += words[start] + words[start + nearest.lengths[i] * Row.WIDTH - 1];
    }
    fetched = sum;
  }

  public Tally tally() {
    return tally;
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
