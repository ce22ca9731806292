package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.candidates.NameItem;
import dotrank.runtime.internal.candidates.PrefixMatch;
import dotrank.runtime.internal.context.NameHistory;
import dotrank.runtime.internal.context.NameKey;
import dotrank.runtime.internal.index.CorpusNames;
import dotrank.runtime.internal.index.ProjectNames;
import dotrank.runtime.internal.signals.ItemEvidence.Namesakes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Cuts a list of any length to the few items that the network scores.
 *
 * @param scored the best of those that fit the typed letters in their case or, if none does, in any
 *     case
 * @param others the rest of those that fit in any case, by their cheap score
 */
public record NameShortlist(List<ItemEvidence> scored, List<ItemEvidence> others) {
  private static final int MOST = 32;

  private static final List<NameKey> FILE_KEYS =
      List.of(
          NameKey.SLOT,
          NameKey.AFTER_2_TOKENS,
          NameKey.PREVIOUS_USE,
          NameKey.LABEL,
          NameKey.CALLEE);

  private static final int SLOT = CorpusNames.KEYS.indexOf(NameKey.SLOT);
  private static final int AFTER_2_TOKENS = CorpusNames.KEYS.indexOf(NameKey.AFTER_2_TOKENS);
  private static final int CALLEE = CorpusNames.KEYS.indexOf(NameKey.CALLEE);

  /** The items are in the analyzer's order, which decides between equals. */
  public static NameShortlist of(NamePlace place, List<NameItem> items) {
    List<ItemEvidence> sameCase = new ArrayList<>();
    List<ItemEvidence> anyCase = new ArrayList<>();
    for (int index = 0; index < items.size(); index++) {
      PrefixMatch match = items.get(index).match(place.context.prefix());
      if (match != PrefixMatch.NONE) {
        (match == PrefixMatch.ANY_CASE ? anyCase : sameCase)
            .add(new ItemEvidence(place, items.get(index), index));
      }
    }
    sort(sameCase);
    sort(anyCase);
    int scored = Math.min(MOST, (sameCase.isEmpty() ? anyCase : sameCase).size());
    sameCase.addAll(anyCase);
    return new NameShortlist(
        sameCase.subList(0, scored), sameCase.subList(scored, sameCase.size()));
  }

  /** Of those that are scored. */
  public List<String> names() {
    return scored.stream().map(each -> each.item.name()).toList();
  }

  private static void sort(List<ItemEvidence> items) {
    Map<String, Namesakes> byName = new HashMap<>();
    Map<String, Double> inScope = new HashMap<>();
    int tier = 0;
    for (int rank = 0; rank < items.size(); rank++) {
      ItemEvidence each = items.get(rank);
      tier += rank > 0 && sortsBefore(each.item, items.get(rank - 1).item) ? 1 : 0;
      each.rank = rank;
      each.tier = tier;
      join(each, byName.computeIfAbsent(each.item.name(), name -> new Namesakes()));
      each.cheapScore = cheapScore(each);
      if (!each.item.isAutoImport() && !each.item.keywordArgument()) {
        inScope.put(each.item.name(), each.cheapScore);
      }
    }
    for (ItemEvidence each : items) {
      if (each.item.isAutoImport() && each.namesakes.inScope) {
        each.cheapScore =
            Math.min(each.cheapScore, inScope.getOrDefault(each.item.name(), 0.0) - 1);
      }
    }
    items.sort(Comparator.comparingDouble(each -> -each.cheapScore));
  }

  /**
   * Analyzers sort by tiers of their own, and alphabetically within each, in one way or another.
   */
  private static boolean sortsBefore(NameItem item, NameItem other) {
    return item.name().compareTo(other.name()) < 0
        && item.name().compareToIgnoreCase(other.name()) < 0;
  }

  private static void join(ItemEvidence each, Namesakes namesakes) {
    each.namesakes = namesakes;
    if (each.item.isAutoImport()) {
      each.rankAmongNamesakes = namesakes.autoImports++;
      namesakes.leastDepth = Math.min(namesakes.leastDepth, each.moduleDepth());
    } else if (each.item.keywordArgument()) {
      namesakes.keywordArgument = true;
    } else {
      namesakes.inScope = true;
    }
  }

  /** A sum of logarithms of counts. Its weights were set by eye, to keep the wanted item. */
  private static double cheapScore(ItemEvidence each) {
    NamePlace place = each.place;
    double score =
        log(ProjectNames.filesIn(each.inProject(NameKey.ANYWHERE))) / 2
            + 2 * log(ProjectNames.filesIn(each.inProject(NameKey.CALLEE)))
            + log(CorpusNames.sum(place.corpus.at(SLOT, each.inCorpus))) / 2
            + log(CorpusNames.sum(place.corpus.at(AFTER_2_TOKENS, each.inCorpus))) / 3
            + log(CorpusNames.sum(place.corpus.at(CALLEE, each.inCorpus))) / 2
            - log(each.rank) / 3;
    if (each.item.isAutoImport()) {
      int imports = ProjectNames.filesIn(each.importsInProject());
      return score / 2
          + 2 * log(imports)
          + log(CorpusNames.sum(each.importsInCorpus()))
          + (each.isUndefined() ? 4 : 0)
          + (each.item.name().equals(place.context.prefix()) ? 6 : 0)
          - 4;
    }
    if (place.use.slot().isInImport()) {
      return score
          + (each.isUndefined() ? 8 : 0)
          + (place.project.defines(each.module, each.hash) ? 2 : 0);
    }
    return score + (each.item.keywordArgument() ? 7 : 0) + inFile(each.own);
  }

  private static double inFile(NameHistory history) {
    double score = log(history.readsAbove + history.readsBelow) / 2;
    for (NameKey key : FILE_KEYS) {
      score += history.matches(key) > 0 ? 1.5 : 0;
    }
    if (history.binding != null) {
      score += 3 + (history.local ? 5 : 0) + (history.readsSinceBinding == 0 ? 3 : 0);
    }
    return score
        + (history.distance == NameHistory.NEVER ? 0 : Math.max(0, 4 - log(history.distance) / 2));
  }

  private static double log(int count) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(count);
  }
}
