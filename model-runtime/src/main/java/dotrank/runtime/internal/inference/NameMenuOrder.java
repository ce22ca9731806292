package dotrank.runtime.internal.inference;

import dotrank.runtime.internal.candidates.NameItem;
import dotrank.runtime.internal.candidates.PrefixMatch;
import dotrank.runtime.internal.inference.MenuOrder.Entry;
import dotrank.runtime.internal.signals.ItemEvidence;
import dotrank.runtime.internal.signals.NameShortlist;
import dotrank.runtime.internal.signals.ScoreOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns the scores of a shortlist of names into a menu of the whole list. */
public final class NameMenuOrder {
  private NameMenuOrder() {}

  /**
   * Every item once; an entry's row is its index in the list. Those that the network has not scored
   * have the probability 0, and those that do not fit the letters keep the analyzer's order.
   */
  public static List<Entry> of(
      List<NameItem> items, NameShortlist shortlist, float[] modelScores, String typed, StarRule stars) {
    List<ItemEvidence> scored = shortlist.scored();
    float[] scores = withScopeFirst(scored, modelScores);
    double[] shown = MenuOrder.softmax(scores, /* withNone= */ false);
    double[] calibrated = MenuOrder.softmax(scores, /* withNone= */ true);
    int[] order = ScoreOrder.bestFirst(scores);
    List<Entry> menu = new ArrayList<>(items.size());
    boolean[] listed = new boolean[items.size()];
    for (PrefixMatch match : List.of(PrefixMatch.EXACT, PrefixMatch.SAME_CASE, PrefixMatch.ANY_CASE)) {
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
   * Whatever the network thinks, a name in scope comes before every import of it, and a package
   * before its dotted modules, which are no words that it was trained on.
   */
  private static float[] withScopeFirst(List<ItemEvidence> scored, float[] modelScores) {
    float[] scores = Arrays.copyOf(modelScores, modelScores.length);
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
    return scores;
  }

  /** A star would recommend what is deprecated or private, unless the file has chosen it already. */
  private static boolean isDiscouraged(ItemEvidence each) {
    String name = each.item().name();
    return (each.item().deprecated() || (name.startsWith("_") && !name.endsWith("__")))
        && !each.isUsedInFile();
  }
}
