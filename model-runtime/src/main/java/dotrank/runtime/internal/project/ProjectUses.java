package dotrank.runtime.internal.project;

import dotrank.runtime.internal.parser.Facet;
import dotrank.runtime.internal.parser.PackedOccurrence;
import dotrank.runtime.internal.project.FileTable.IndexedFile;

/** What the project's other files say of one candidate. */
public final class ProjectUses {
  /** A dot costs the same in a project of any size, because only the nearest uses are compared. */
  static final int MOST_USES = 250;

  /** So that one file cannot take more than a sixth of those. */
  static final int MOST_USES_IN_A_FILE = 40;

  private final IndexQuery query;
  private final MatchCounts counts;
  private int files;
  private int inFolder;
  private int inFolderOnReceiver;
  private int inImported;

  ProjectUses(CandidateQuery candidateQuery) {
    this.query = candidateQuery.query;
    this.counts = new MatchCounts(candidateQuery);
  }

  void gather(NearestRuns nearest, int folder) {
    files = nearest.outOf;
    for (int run = 0, at = 0; run < nearest.size(); run++) {
      IndexedFile file = nearest.file(run);
      boolean sibling = file.location().folder() == folder;
      int onReceiverBefore = sibling ? counts.matches(Facet.RECEIVER) : 0;
      int rows = 0;
      for (int end = at + nearest.length(run); at < end; at += PackedOccurrence.WIDTH, rows++) {
        counts.add(nearest.words, at);
      }
      if (sibling) {
        inFolder += rows;
        inFolderOnReceiver += counts.matches(Facet.RECEIVER) - onReceiverBefore;
      }
      inImported += query.imported[file.moduleKey()] ? rows : 0;
    }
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
