package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.code.Origin;
import dotrank.runtime.internal.code.Outline;
import dotrank.runtime.internal.code.Receiver;
import dotrank.runtime.internal.code.Site;
import dotrank.runtime.internal.index.Comparison;
import dotrank.runtime.internal.index.Location;
import dotrank.runtime.internal.index.ProjectUses;
import dotrank.runtime.internal.index.Tally;
import dotrank.runtime.internal.index.UseIndex;
import dotrank.runtime.internal.text.Keywords;
import dotrank.runtime.internal.text.Tokens;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Everything that the model is told about a candidate, besides its spelling. To add a signal, write
 * one more column here or in its group's class, and train. A model lists the signals that it reads
 * by name, so a released signal must keep its meaning.
 */
public final class Signals {
  /** The names of all signals, in the order of a sheet's columns. */
  public static final List<String> NAMES = names();

  private Signals() {}

  /** {@code guessing} says that the candidates are dotrank's own and not the analyzer's. */
  public static Sheet of(Cursor cursor, List<Name> candidates, boolean guessing) {
    Sheet sheet = Sheet.blank(candidates.size(), NAMES.size());
    write(sheet, cursor, candidates.toArray(Name[]::new), guessing);
    return sheet;
  }

  private static void write(Sheet sheet, Cursor cursor, Name[] names, boolean guessing) {
    int[] hashes = new int[names.length];
    Arrays.setAll(hashes, i -> names[i].hash());
    Comparison comparison = new Comparison(cursor.question, hashes);
    int[] andPrevious = Arrays.copyOf(hashes, names.length + 1);
    andPrevious[names.length] = cursor.tokens.hash(cursor.site.previous());
    FileUses[] inFile = FileUses.of(cursor, comparison, andPrevious);
    Tally[] fileTallies = new Tally[names.length];
    Arrays.setAll(fileTallies, i -> inFile[i].tally);

    sheet.flagForAll("dot.guessing", guessing);
    sheet.countForAll("dot.candidates", names.length);
    writeDot(sheet, cursor);
    writeCandidates(sheet, names);
    FileSignals.write(sheet, inFile, fileTallies, inFile[names.length]);
    WordSignals.write(sheet, cursor, names, inFile);
    ProjectUses[] inProject = cursor.project.usesOf(hashes, comparison, cursor.location);
    Tally[] projectTallies = new Tally[names.length];
    Arrays.setAll(projectTallies, i -> inProject[i].tally());
    ProjectSignals.write(sheet, cursor, inProject, projectTallies);
    MemberSignals.write(sheet, inFile, projectTallies);
    KinSignals kin = new KinSignals(names);
    kin.write(sheet, "file", i -> inFile[i].recentLikeness);
    kin.write(sheet, "project", i -> projectTallies[i].likeness());
  }

  private static void writeDot(Sheet sheet, Cursor cursor) {
    Site site = cursor.site;
    Receiver receiver = site.receiver();
    sheet.flagForAll("dot.on_self", receiver.isSelf());
    sheet.flagForAll("dot.on_attribute", receiver.form() == Receiver.Form.ATTRIBUTE);
    sheet.flagForAll("dot.on_import", site.rootOrigin().kind() == Origin.Kind.IMPORT);
    sheet.flagForAll("dot.on_parameter", site.origin().kind() == Origin.Kind.PARAMETER);
    sheet.flagForAll("dot.starts_statement", receiver.start() == site.statement());
    sheet.flagForAll("dot.awaited", cursor.tokens.hash(receiver.start() - 1) == Keywords.AWAIT);
    sheet.flagForAll("dot.in_function", site.scope().functionName().exists());
    sheet.countForAll("dot.tokens_in_scope", Math.min(1000, site.dot() - site.scope().start()));
    int sincePrevious = site.previous() == Tokens.NONE ? -1 : site.dot() - site.previous();
    sheet.nearness("dot.previous", i -> sincePrevious);
    sheet.countForAll("file.size", Math.min(1000, cursor.seen.length));
  }

  private static void writeCandidates(Sheet sheet, Name[] names) {
    sheet.flag("name.private", i -> names[i].text().startsWith("_"));
    sheet.flag("name.dunder", i -> names[i].isDunder());
    sheet.flag("name.capitalised", i -> startsUpper(names[i].text()));
    sheet.count("name.length", i -> names[i].text().length());
    // Only what analyzers agree on: they differ on variable, field, property and constant.
    sheet.flag("name.function", i -> names[i].kind() == 2 || names[i].kind() == 3);
    sheet.flag("name.class", i -> names[i].kind() == 7);
  }

  private static boolean startsUpper(String name) {
    return !name.isEmpty() && Character.isUpperCase(name.charAt(0));
  }

  private static List<String> names() {
    Outline file = Outline.of("a.");
    Site site = file.parts().get(0).sites().get(0);
    Location location = Location.of(Path.of("a.py"));
    Sheet sheet = Sheet.blank(0, 0);
    write(
        sheet,
        new Cursor(file, 0, site, Cursor.Hidden.MEMBER, new UseIndex(), location),
        new Name[0],
        false);
    return List.copyOf(sheet.names());
  }
}
