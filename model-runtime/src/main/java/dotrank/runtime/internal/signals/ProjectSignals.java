package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.index.ProjectUses;
import dotrank.runtime.internal.index.Tally;
import java.util.List;

/** What the project's other files do with each candidate. */
final class ProjectSignals {
  private static final TallySignals TALLIES = new TallySignals("project");

  private ProjectSignals() {}

  static void write(Sheet sheet, Cursor cursor, List<ProjectUses> uses, Tally[] tallies) {
    TALLIES.write(sheet, tallies);
    sheet.count("project.files", i -> uses.get(i).files());
    sheet.count("project.in_folder", i -> uses.get(i).inFolder());
    sheet.count("project.in_folder_on_receiver", i -> uses.get(i).inFolderOnReceiver());
    sheet.share("project.in_folder_on_receiver_share", i -> uses.get(i).inFolderOnReceiver());
    sheet.count("project.in_namesakes_on_receiver", i -> uses.get(i).inNamesakesOnReceiver());
    sheet.count("project.imported", i -> uses.get(i).inImported());
    sheet.count("project.imported_defined", i -> uses.get(i).definedInImported());
    sheet.count("project.imported_tested", i -> uses.get(i).inTested());
    // Capped at the sizes that training saw.
    int size = Math.min(1000, cursor.project.sizeWithout(cursor.location));
    sheet.count("project.size", i -> size);
  }
}
