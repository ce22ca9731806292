package dotrank.runtime.internal.index;

import dotrank.runtime.internal.code.Facet;
import dotrank.runtime.internal.code.Sequel;

/** What the project's other files say of one candidate. */
public final class ProjectUses {
  /** A dot costs the same in a project of any size, because only the nearest uses are compared. */
  private static final int MOST_USES = 250;

  private static final int MOST_USES_IN_A_FILE = 40;

  private final Question question;
  private final Tally tally;
  private final Location here;
  private int files;
  private int visited;
  private int inFolder;
  private int inFolderOnReceiver;
  private int inNamesakesOnReceiver;
  private int inImported;
  private int definedInImported;
  private int inTested;

  ProjectUses(Question question, Location here) {
    this.question = question;
    this.tally = new Tally(question);
    this.here = here;
  }

  void gather(Postings postings) {
    files = postings.sizeWithout(here);
    postings.visitAround(here, this::add);
  }

  private boolean add(Postings.File file, int first) {
    int onReceiverBefore = tally.matches(Facet.RECEIVER);
    int definedBefore = tally.defined();
    int rows = 0;
    do {
      tally.add(file.uses(), first + rows);
    } while (!file.uses().isLastOfItsName(first + rows++) && rows < MOST_USES_IN_A_FILE);
    int onReceiver = tally.matches(Facet.RECEIVER) - onReceiverBefore;
    if (file.location().folder() == here.folder()) {
      inFolder += rows;
      inFolderOnReceiver += onReceiver;
    }
    if (file.location().fileName() == here.fileName()) {
      inNamesakesOnReceiver += onReceiver;
    }
    if (question.imported.get(Sequel.keyOf(file.location().module()))) {
      inImported += rows;
      definedInImported += tally.defined() - definedBefore;
    }
    inTested += file.location().module() == question.testedModule ? rows : 0;
    visited += rows;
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

  /** Mentions in the modules that the open file imports. */
  public int inImported() {
    return inImported;
  }

  public int definedInImported() {
    return definedInImported;
  }

  /** Mentions in the module that the open file is the test of. */
  public int inTested() {
    return inTested;
  }
}
