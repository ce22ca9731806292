package dotrank.runtime.internal.name;

import static dotrank.runtime.internal.name.guess.MentionCounts.log;

import com.carrotsearch.hppc.IntArrayList;
import dotrank.runtime.internal.context.NameHistory;
import dotrank.runtime.internal.corpus.CorpusNames;
import dotrank.runtime.internal.corpus.UsageTable;
import dotrank.runtime.internal.name.ItemEvidence.Namesakes;
import dotrank.runtime.internal.name.guess.Fixtures;
import dotrank.runtime.internal.name.guess.ImportAliases;
import dotrank.runtime.internal.name.guess.Relation;
import dotrank.runtime.internal.parser.NameKey;
import dotrank.runtime.internal.parser.NameSlot;
import dotrank.runtime.internal.project.ProjectNames;
import dotrank.runtime.internal.signal.SparseRows;
import dotrank.runtime.internal.task.AnalyzerOrder;
import dotrank.runtime.internal.task.CandidateList;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.Evidence;
import dotrank.runtime.internal.task.Fact;
import dotrank.runtime.internal.task.PrefixMatch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Cuts a list of any length to the few items that the network scores: the best of those that fit
 * the typed letters in their case or, if none does, in any case, and the best guesses. The others
 * that fit follow by their cheap score, and the rest in the analyzer's order.
 */
public final class NameShortlist implements Evidence {
  /** So many projects import only the likes of {@code pathlib.Path}. Not tuned. */
  private static final int COMMON_IMPORT = 20;

  private static final int MOST = 32;

  /** Guesses have so many rows, and those that the analyzer's items leave. */
  private static final int LEAST_GUESSES = 12;

  /** Off the cheap score of a name that the letters fit only in another case. Not tuned. */
  private static final double OTHER_CASE = 4;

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

  private final NamePlace place;
  private final CandidateList candidates;
  private final List<CandidateName> kept;
  private final SparseRows<ItemEvidence> rows;

  /** The analyzer's order decides between equals. */
  NameShortlist(
      NamePlace place,
      List<CandidateName> offered,
      List<CandidateName> guesses,
      List<CandidateName> kept) {
    this.place = place;
    this.kept = kept;
    List<ItemEvidence> fitting = new ArrayList<>();
    List<ItemEvidence> anyCase = new ArrayList<>();
    IntArrayList unfit = new IntArrayList();
    for (int index = 0; index < offered.size(); index++) {
      CandidateName item = offered.get(index);
      switch (matchOf(item)) {
        case NONE -> unfit.add(index);
        case ANY_CASE -> anyCase.add(new ItemEvidence(place, item, index));
        default -> fitting.add(new ItemEvidence(place, item, index));
      }
    }
    Map<String, Namesakes> namesakes = sort(fitting);
    sort(anyCase);
    int count = Math.min(MOST, (fitting.isEmpty() ? anyCase : fitting).size());
    int listed = fitting.size();
    int keywordArguments = (int) fitting.stream().filter(it -> it.item.isKeywordArgument()).count();
    fitting.addAll(anyCase);
    List<ItemEvidence> guessed = best(guesses, Math.max(LEAST_GUESSES, MOST - count), namesakes);
    List<ItemEvidence> scored = new ArrayList<>(fitting.subList(0, count));
    scored.addAll(guessed);
    for (ItemEvidence each : scored) {
      each.listed = listed;
      each.listedKeywordArguments = keywordArguments;
    }
    int[] bestFirst =
        IntStream.concat(
                fitting.stream().mapToInt(each -> each.index), IntStream.of(unfit.toArray()))
            .toArray();
    this.candidates =
        new CandidateList(
            offered, bestFirst, count, guessed.stream().map(each -> each.item).toList(), true);
    this.rows = new SparseRows<>(scored.size(), scored::get);
  }

  /** What cannot stand here is not scored. */
  private PrefixMatch matchOf(CandidateName item) {
    String typed = place.context.prefix();
    if (!place.guesses) {
      return item.match(typed);
    }
    PrefixMatch match = item.matchInAnyCase(typed);
    return match == PrefixMatch.NONE || !place.grammar.test(item) || place.isEcho(item)
        ? PrefixMatch.NONE
        : match;
  }

  private List<ItemEvidence> best(
      List<CandidateName> guesses, int most, Map<String, Namesakes> namesakes) {
    List<ItemEvidence> all = new ArrayList<>();
    for (CandidateName guess : guesses) {
      var each = new ItemEvidence(place, guess, -1);
      each.guess = true;
      each.cheapScore = kept.contains(guess) ? Double.MAX_VALUE : cheapScore(each);
      each.rank = -1;
      each.tier = -1;
      join(each, namesakes.computeIfAbsent(guess.text(), name -> new Namesakes()));
      all.add(each);
    }
    all.sort(Comparator.comparingDouble(each -> -each.cheapScore));
    return all.subList(0, Math.min(most, all.size()));
  }

  @Override
  public CandidateList candidates() {
    return candidates;
  }

  @Override
  public List<String> cues() {
    return place.cues();
  }

  @Override
  public boolean has(int row, Fact fact) {
    ItemEvidence each = rows.value(row);
    return switch (fact) {
      case USED_IN_FILE, USED_ALIKE -> each.isUsedInFile();
      case USED_IN_PROJECT -> each.importsInProject() > 0;
      case PRIVATE -> each.item.isPrivate() && !each.item.text().endsWith("__");
      case UNKNOWN ->
          !each.isUsedInFile() && each.importsInProject() == 0 && each.importsInCorpus() == 0;
      case COMMON_IMPORT -> UsageTable.sum(each.importsInCorpus()) >= COMMON_IMPORT;
      case FOREIGN_IMPORT -> each.item.isAutoImport() && !place.project.hasModule(each.module);
      case LIKE_PROSE ->
          each.guess
              && place.context.quoted()
              && place.use.slot() == NameSlot.ARGUMENT
              && !each.mentions.bearsDirectly();
      case KNOWN_KEY ->
          place.context.quoted()
              && place.context.prefix().isEmpty()
              && place.use.slot() == NameSlot.SUBSCRIPT
              && each.mentions.inFile(Relation.OWNER) > 0;
      case SHOWN_BEFORE -> each.guess && kept.contains(each.item);
      case ON_IMPORT -> false;
    };
  }

  @Override
  public String moduleOf(int row) {
    return rows.value(row).module;
  }

  SparseRows<ItemEvidence> rows() {
    return rows;
  }

  private static Map<String, Namesakes> sort(List<ItemEvidence> items) {
    Map<String, Namesakes> byName = new HashMap<>();
    Map<String, Double> inScope = new HashMap<>();
    int tier = 0;
    boolean[] demoted = AnalyzerOrder.demoted(items.stream().map(each -> each.item).toList());
    for (int rank = 0; rank < items.size(); rank++) {
      ItemEvidence each = items.get(rank);
      tier += rank > 0 && AnalyzerOrder.startsTier(each.item, items.get(rank - 1).item) ? 1 : 0;
      each.rank = rank;
      each.tier = tier;
      each.demoted = demoted[rank];
      join(each, byName.computeIfAbsent(each.item.text(), name -> new Namesakes()));
      each.cheapScore = cheapScore(each);
      if (!each.item.isAutoImport() && !each.item.isKeywordArgument()) {
        inScope.put(each.item.text(), each.cheapScore);
      }
    }
    for (ItemEvidence each : items) {
      if (each.item.isAutoImport() && each.namesakes.inScope) {
        each.cheapScore =
            Math.min(each.cheapScore, inScope.getOrDefault(each.item.text(), 0.0) - 1);
      }
    }
    items.sort(Comparator.comparingDouble(each -> -each.cheapScore));
    return byName;
  }

  private static void join(ItemEvidence each, Namesakes namesakes) {
    each.namesakes = namesakes;
    if (each.item.isAutoImport()) {
      each.rankAmongNamesakes = namesakes.autoImports++;
      namesakes.ofProject |= each.isDefinedInProject();
      namesakes.leastDepth = Math.min(namesakes.leastDepth, each.moduleDepth());
    } else if (each.item.isKeywordArgument()) {
      namesakes.keywordArgument = true;
    } else {
      namesakes.inScope = true;
    }
  }

  /** A sum of logarithms of counts. Its weights were set by eye, to keep the wanted item. */
  private static double cheapScore(ItemEvidence each) {
    NamePlace place = each.place;
    if (!place.guesses) {
      return ofCounts(each);
    }
    CandidateName item = each.item;
    double score = item.text().startsWith(place.context.prefix()) ? 0 : -OTHER_CASE;
    double mentioned = each.mentions.cheapScore();
    if (place.context.quoted() || place.context.coins()) {
      boolean expected =
          item.text().equals(place.receiverParameter)
              || (place.takesFixtures && Fixtures.isOfPytest(item.text()))
              || GuessSignals.hasPlural(each);
      return score + mentioned + inFile(each.own) / 3 + (expected ? 12 : 0);
    }
    if (ImportAliases.isCustomary(item)) {
      return score + ofCounts(each) + 20;
    }
    boolean mayBeMentioned = item.isKeywordArgument() || (each.guess && each.own.binding == null);
    // A guess of a keyword argument has only its mentions to go by.
    return score
        + ofCounts(each)
        + (mayBeMentioned && !item.isAutoImport() ? mentioned / 2 : 0)
        - (each.guess && item.isKeywordArgument() ? 7 : 0);
  }

  private static double ofCounts(ItemEvidence each) {
    NamePlace place = each.place;
    double score =
        log(ProjectNames.filesIn(each.inProject(NameKey.ANYWHERE))) / 2
            + 2 * log(ProjectNames.filesIn(each.inProject(NameKey.CALLEE)))
            + log(UsageTable.sum(place.corpus.at(SLOT, each.inCorpus))) / 2
            + log(UsageTable.sum(place.corpus.at(AFTER_2_TOKENS, each.inCorpus))) / 3
            + log(UsageTable.sum(place.corpus.at(CALLEE, each.inCorpus))) / 2
            - log(each.rank) / 3;
    if (each.item.isAutoImport()) {
      int imports = ProjectNames.filesIn(each.importsInProject());
      return score / 2
          + 2 * log(imports)
          + log(UsageTable.sum(each.importsInCorpus()))
          + (each.isUndefined() ? 4 : 0)
          + (each.item.text().equals(place.context.prefix()) ? 6 : 0)
          - 4;
    }
    if (place.use.slot().isInImport()) {
      return score
          + (each.isUndefined() ? 8 : 0)
          + (place.project.defines(each.module, each.hash) ? 2 : 0);
    }
    return score + (each.item.isKeywordArgument() ? 7 : 0) + inFile(each.own);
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
}
