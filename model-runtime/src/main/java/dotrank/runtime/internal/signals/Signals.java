package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.code.Origin;
import dotrank.runtime.internal.code.Outline;
import dotrank.runtime.internal.code.Receiver;
import dotrank.runtime.internal.code.Site;
import dotrank.runtime.internal.index.Location;
import dotrank.runtime.internal.index.ProjectUses;
import dotrank.runtime.internal.index.Question;
import dotrank.runtime.internal.index.Tally;
import dotrank.runtime.internal.index.UseIndex;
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
    Sheet sheet = new Sheet(candidates.size());
    int[] hashes = candidates.stream().mapToInt(Name::hash).toArray();
    sheet.flag("dot.guessing", i -> guessing);
    sheet.count("dot.candidates", i -> hashes.length);
    writeDot(sheet, cursor);
    writeCandidates(sheet, candidates);
    Question question =
        new Question(cursor.file.outline(), cursor.site, cursor.setting, hashes, cursor.location);
    FileUses[] inFile =
        Arrays.stream(hashes)
            .mapToObj(name -> new FileUses(cursor, question, name))
            .toArray(FileUses[]::new);
    List<ProjectUses> inProject = cursor.project.usesOf(hashes, question, cursor.location);
    Tally[] projectTallies = inProject.stream().map(ProjectUses::tally).toArray(Tally[]::new);
    FileSignals.write(sheet, cursor, question, hashes, inFile);
    WordSignals.write(sheet, cursor, question, candidates);
    ProjectSignals.write(sheet, cursor, inProject, projectTallies);
    MemberSignals.write(sheet, inFile, projectTallies);
    return sheet;
  }

  private static void writeDot(Sheet sheet, Cursor cursor) {
    Site site = cursor.site;
    Receiver receiver = site.receiver();
    boolean onSelf = receiver.isSelf();
    sheet.flag("dot.on_self", i -> onSelf);
    sheet.flag("dot.on_attribute", i -> receiver.form() == Receiver.Form.ATTRIBUTE);
    sheet.flag("dot.on_call", i -> receiver.form() == Receiver.Form.CALL);
    sheet.flag("dot.on_import", i -> site.rootOrigin().kind() == Origin.Kind.IMPORT);
    sheet.flag("dot.on_parameter", i -> site.origin().kind() == Origin.Kind.PARAMETER);
    sheet.flag("dot.starts_statement", i -> receiver.start() == site.statement());
    sheet.flag("dot.in_function", i -> site.scope().functionName() != Tokens.NONE);
    sheet.count("dot.tokens_in_scope", i -> Math.min(1000, site.dot() - site.scope().start()));
    int sincePrevious = site.previous() == Tokens.NONE ? -1 : site.dot() - site.previous();
    sheet.nearness("dot.previous", i -> sincePrevious);
    sheet.count("dot.mentions_above", i -> Math.min(1000, cursor.above));
  }

  private static void writeCandidates(Sheet sheet, List<Name> names) {
    sheet.flag("name.private", i -> names.get(i).text().startsWith("_"));
    sheet.flag("name.dunder", i -> names.get(i).isDunder());
    sheet.flag("name.capitalised", i -> startsUpper(names.get(i).text()));
    sheet.count("name.length", i -> names.get(i).text().length());
    // Only what analyzers agree on: they differ on variable, field, property and constant.
    sheet.flag("name.function", i -> names.get(i).kind() == 2 || names.get(i).kind() == 3);
    sheet.flag("name.class", i -> names.get(i).kind() == 7);
  }

  private static boolean startsUpper(String name) {
    return !name.isEmpty() && Character.isUpperCase(name.charAt(0));
  }

  private static List<String> names() {
    Cursor cursor =
        new Cursor(
            OpenFile.of(Outline.of("a.")), 0, 0, new UseIndex(), Location.of(Path.of("a.py")));
    return List.copyOf(of(cursor, List.of(), false).names());
  }
}
