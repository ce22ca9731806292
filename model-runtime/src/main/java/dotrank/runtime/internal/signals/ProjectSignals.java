package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.index.ProjectUses;
import dotrank.runtime.internal.index.Tally;

/** What the project's other files do with each candidate. */
final class ProjectSignals {
  private static final TallySignals TALLIES = new TallySignals("project");

  private ProjectSignals() {}

  static void write(Sheet all, Cursor cursor, ProjectUses[] uses, Tally[] tallies) {
    Sheet sheet = all.where(i -> uses[i].files() > 0);
    TALLIES.write(sheet, tallies);
    sheet.count("project.files", i -> uses[i].files());
    sheet.count("project.in_folder", i -> uses[i].inFolder());
    sheet.count("project.in_folder_on_receiver", i -> uses[i].inFolderOnReceiver());
    sheet.share("project.in_folder_on_receiver_share", i -> uses[i].inFolderOnReceiver());
    sheet.count("project.imported", i -> uses[i].inImported());
    // Capped at the sizes that training saw.
    all.countForAll("project.size", Math.min(1000, cursor.project.sizeWithout(cursor.location)));
  }
}
