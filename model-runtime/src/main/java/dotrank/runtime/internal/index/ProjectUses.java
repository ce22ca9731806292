package dotrank.runtime.internal.index;

import dotrank.runtime.internal.code.Facet;

/** What the project's other files say of one candidate. */
public final class ProjectUses {
  /** A dot costs the same in a project of any size, because only the nearest uses are compared. */
  private static final int MOST_USES = 250;

  private static final int MOST_USES_IN_A_FILE = 40;

  private final Tally tally;
  private final Location here;
  private final char receiver;
  private int files;
  private int visited;
  private int inFolder;
  private int inFolderOnReceiver;
  private int inNamesakesOnReceiver;

  ProjectUses(Question question, Location here) {
    this.tally = new Tally(question);
    this.here = here;
    this.receiver = question.receiver();
  }

  void gather(int name, Postings postings) {
    files = postings.sizeWithout(here);
    postings.visitAround(here, file -> add(name, file));
  }

  private boolean add(int name, Postings.File file) {
    Uses uses = file.uses();
    Occurrences rows = uses.occurrences();
    int first = rows.rowFrom(name, 0);
    int end = Math.min(rows.size(), first + MOST_USES_IN_A_FILE);
    int onReceiver = 0;
    int row = first;
    for (; row < end && rows.name(row) == name; row++) {
      tally.add(uses, row);
      onReceiver += uses.answer(row, Facet.RECEIVER) == receiver ? 1 : 0;
    }
    if (file.location().folder() == here.folder()) {
      inFolder += row - first;
      inFolderOnReceiver += onReceiver;
    }
    if (file.location().fileName() == here.fileName()) {
      inNamesakesOnReceiver += onReceiver;
    }
    visited += row - first;
    return visited < MOST_USES;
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

  /** Uses on this receiver in files of the same name, such as every app's {@code views.py}. */
  public int inNamesakesOnReceiver() {
    return inNamesakesOnReceiver;
  }
}
