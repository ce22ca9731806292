package dotrank.runtime.internal.inference;

import dotrank.runtime.internal.candidates.NameItem;
import dotrank.runtime.internal.candidates.PrefixMatch;
import dotrank.runtime.internal.inference.MenuOrder.Entry;
import dotrank.runtime.internal.signals.ItemEvidence;
import dotrank.runtime.internal.signals.NameShortlist;
import dotrank.runtime.internal.signals.ScoreOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns the scores of a shortlist of names into a menu of the whole list. */
public final class NameMenuOrder {
  /**
   * From so many letters on, an analyzer's order of a module's unknown names is trusted. Before
   * that, the network's guess from their spelling is worth more. Not tuned.
   */
  static final int LETTERS_TO_DEFER = 3;

  /** Taken from the score of a deprecated item, of which training has too few. Not tuned. */
  private static final float DEPRECATED = 4;

  /**
   * From so many letters on, an auto-import needs this much more score to pass the analyzer's first
   * item. ty chooses well among the few items that are left by then, and training has few of its
   * lists. Both were chosen on ty's own evaluation.
   */
  private static final int LETTERS_TO_YIELD = 4;

  private static final float YIELDED = 2;

  /** So many projects import only the likes of {@code pathlib.Path}. Not tuned. */
  private static final int COMMON_IMPORT = 20;

  private NameMenuOrder() {}

  /**
   * Every item once; an entry's row is its index in the list. Those that the network has not scored
   * have the probability 0, and those that do not fit the letters keep the analyzer's order.
   */
  public static List<Entry> of(
      List<NameItem> items,
      NameShortlist shortlist,
      float[] modelScores,
      String typed,
      StarRule stars) {
    List<ItemEvidence> scored = shortlist.scored();
    float[] scores = modelScores.clone();
    if (typed.length() >= LETTERS_TO_DEFER) {
      deferToAnalyzer(scored, scores);
    }
    if (typed.length() >= LETTERS_TO_YIELD) {
      yieldToFirst(scored, scores);
    }
    for (int row = 0; row < scores.length; row++) {
      ItemEvidence each = scored.get(row);
      scores[row] -= each.item().deprecated() && !each.isUsedInFile() ? DEPRECATED : 0;
    }
    putScopeFirst(scored, scores);
    double[] shown = MenuOrder.softmax(scores, /* withNone= */ false);
    double[] calibrated = MenuOrder.softmax(scores, /* withNone= */ true);
    int[] order = ScoreOrder.bestFirst(scores);
    List<Entry> menu = new ArrayList<>(items.size());
    boolean[] listed = new boolean[items.size()];
    for (PrefixMatch match :
        List.of(PrefixMatch.EXACT, PrefixMatch.SAME_CASE, PrefixMatch.ANY_CASE)) {
      for (int row : order) {
        ItemEvidence each = scored.get(row);
        if (each.item().match(typed) == match) {
          boolean starred =
              menu.isEmpty() && stars.allows(0, calibrated[row], false) && !isDiscouraged(each);
          menu.add(new Entry(each.index(), shown[row], starred));
          listed[each.index()] = true;
        }
      }
      for (ItemEvidence each : shortlist.others()) {
        if (each.item().match(typed) == match) {
          menu.add(new Entry(each.index(), 0, false));
          listed[each.index()] = true;
        }
      }
    }
    for (int index = 0; index < listed.length; index++) {
      if (!listed[index]) {
        // If nothing fits, the probabilities still sum to 1.
        menu.add(new Entry(index, scored.isEmpty() ? 1.0 / listed.length : 0, false));
      }
    }
    return menu;
  }

  /**
   * The analyzer may know what its items do not say, as ty does of names that exist only for type
   * checking. So the unknown names of one module share their probability, and keep its order.
   */
  private static void deferToAnalyzer(List<ItemEvidence> scored, float[] scores) {
    Map<String, List<Integer>> byModule = new HashMap<>();
    for (int row = 0; row < scores.length; row++) {
      ItemEvidence each = scored.get(row);
      if (!each.module().isEmpty() && each.isUnknown()) {
        byModule.computeIfAbsent(each.module(), module -> new ArrayList<>()).add(row);
      }
    }
    for (List<Integer> rows : byModule.values()) {
      rows.sort(Comparator.comparingInt(row -> scored.get(row).index()));
      double total = rows.stream().mapToDouble(row -> Math.exp(scores[row])).sum();
      float score = (float) Math.log(Math.max(Double.MIN_NORMAL, total / rows.size()));
      for (int place = 0; place < rows.size(); place++) {
        scores[rows.get(place)] = score - place * 1e-3f;
      }
    }
  }

  /** An import that the project has does not yield, nor does a common one to an unknown one. */
  private static void yieldToFirst(List<ItemEvidence> scored, float[] scores) {
    ItemEvidence first =
        scored.stream().min(Comparator.comparingInt(ItemEvidence::index)).orElse(null);
    for (int row = 0; first != null && row < scores.length; row++) {
      ItemEvidence each = scored.get(row);
      if (each.item().isAutoImport()
          && each.index() != first.index()
          && !each.isImportedInProject()
          && !(each.corpusImports() >= COMMON_IMPORT && first.isUnknownImport())) {
        scores[row] -= YIELDED;
      }
    }
  }

  /**
   * Whatever the network thinks, a name in scope comes before every import of it, and a package
   * before its dotted modules, which are no words that it was trained on.
   */
  private static void putScopeFirst(List<ItemEvidence> scored, float[] scores) {
    for (int row = 0; row < scores.length; row++) {
      NameItem imported = scored.get(row).item();
      for (int other = 0; other < scores.length && imported.isAutoImport(); other++) {
        NameItem item = scored.get(other).item();
        boolean inScope =
            !item.isAutoImport() && !item.keywordArgument() && item.name().equals(imported.name());
        boolean isPackage =
            imported.name().startsWith(".", item.name().length())
                && imported.name().startsWith(item.name());
        if (inScope || isPackage) {
          scores[row] = Math.min(scores[row], scores[other] - 1);
        }
      }
    }
  }

  /**
   * A star would recommend what is deprecated or private, unless the file has chosen it already.
   */
  private static boolean isDiscouraged(ItemEvidence each) {
    String name = each.item().name();
    return (each.item().deprecated() || (name.startsWith("_") && !name.endsWith("__")))
        && !each.isUsedInFile();
  }
}
