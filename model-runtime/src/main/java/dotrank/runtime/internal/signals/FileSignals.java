package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.index.Occurrences;
import dotrank.runtime.internal.index.Question;
import dotrank.runtime.internal.index.Tally;
import dotrank.runtime.internal.text.Tokens;
import java.util.Arrays;

/** What the open file does with each candidate. */
final class FileSignals {

  private static final TallySignals TALLIES = new TallySignals("file");

  private FileSignals() {}

  static void write(Sheet sheet, Cursor cursor, Question question, int[] names, FileUses[] uses) {
    TALLIES.write(sheet, Arrays.stream(uses).map(use -> use.tally).toArray(Tally[]::new));
    writePlaces(sheet, uses);
    writeOrder(
        sheet,
        cursor,
        names,
        uses,
        new FileUses(cursor, question, cursor.tokens.hash(cursor.site.previous())));
    writePlainNames(sheet, cursor, names);
  }

  private static void writePlaces(Sheet sheet, FileUses[] uses) {
    sheet.share("file.recent_likeness_share", i -> uses[i].recentLikeness);
    sheet.nearness("place.used_above", i -> uses[i].usedAbove);
    sheet.nearness("place.used_above_on_chain", i -> uses[i].usedAboveOnChain);
    sheet.nearness("place.used_below", i -> uses[i].usedBelow);
    sheet.nearness("place.used_below_on_chain", i -> uses[i].usedBelowOnChain);
    sheet.nearness("place.defined_above", i -> uses[i].definedAbove);
    sheet.nearness("place.defined_below", i -> uses[i].definedBelow);
    sheet.count("place.in_function", i -> uses[i].inFunction);
    sheet.count("place.in_function_on_chain", i -> uses[i].inFunctionOnChain);
    sheet.amount("place.most_alike_in_function", i -> uses[i].mostAlikeInFunction / 10.0);
    sheet.count("place.in_statement", i -> uses[i].inStatement);
    sheet.count("place.in_class_on_chain", i -> uses[i].inClassOnChain);
    sheet.flag("place.defined_in_class", i -> uses[i].definedInClass);
    sheet.flag("place.assigned_in_function", i -> uses[i].assignedInFunction);
    sheet.flag("place.just_tested", i -> uses[i].tested);
  }

  /** Members tend to be used in the order in which they were defined, or used the last time. */
  private static void writeOrder(
      Sheet sheet, Cursor cursor, int[] names, FileUses[] uses, FileUses previous) {
    int previousName = cursor.tokens.hash(cursor.site.previous());
    sheet.flag("place.is_previous", i -> names[i] == previousName);
    sheet.nearness("place.first_after_previous", i -> gap(cursor, previous.first, uses[i].first));
    sheet.nearness("place.first_before_previous", i -> gap(cursor, uses[i].first, previous.first));
    sheet.nearness(
        "place.last_after_previous",
        i -> gap(cursor, previous.lastBeforeFunction, uses[i].lastBeforeFunction));
  }

  /** The visible mentions between two, or -1 unless both exist and come in this order. */
  private static int gap(Cursor cursor, int from, int to) {
    if (from < 0 || to <= from) {
      return -1;
    }
    boolean spansHidden = from < cursor.above && to >= cursor.below;
    return to - from - 1 - (spansHidden ? cursor.below - cursor.above : 0);
  }

  private static void writePlainNames(Sheet sheet, Cursor cursor, int[] names) {
    Occurrences plain = cursor.file.plainNames();
    int dot = cursor.dot();
    int[] last = new int[names.length];
    int[] above = new int[names.length];
    int[] inFunction = new int[names.length];
    for (int i = 0; i < names.length; i++) {
      int end = plain.rowFrom(names[i], dot);
      boolean seen = end > 0 && plain.name(end - 1) == names[i];
      last[i] = seen ? plain.place(end - 1) : Tokens.NONE;
      above[i] = seen ? end - plain.rowFrom(names[i], 0) : 0;
      inFunction[i] = seen ? end - plain.rowFrom(names[i], cursor.site.scope().start()) : 0;
    }
    sheet.nearness("plain.above", i -> last[i] == Tokens.NONE ? -1 : dot - last[i]);
    sheet.count("plain.count", i -> above[i]);
    sheet.count("plain.in_function", i -> inFunction[i]);
    // Parameters are stored in their order, so the earliest name not touched since comes next.
    sheet.queue("plain.waiting", i -> inFunction[i] == 1 ? last[i] : -1);
  }
}
