package dotrank.runtime.internal.menu;

import dotrank.runtime.internal.task.CandidateList;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.Fact;
import dotrank.runtime.internal.task.PrefixMatch;
import dotrank.runtime.internal.task.ScoreOrder;
import dotrank.runtime.internal.task.Scores;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The rules for stored models of format 2, which the shipped one does not need. They make up for
 * what such a model was never shown: the analyzer's order at a dot, a third typed letter, and long
 * lists of auto-imports. Stored models keep their probabilities, so these must not change. Add
 * none: a preference belongs in a signal. They apply in this order.
 */
public enum Patch {
  /**
   * The first unscored item is e^-3 times as probable as the last scored one, and the rest less.
   */
  SCORE_THE_TAIL {
    @Override
    void adjust(Standings list) {
      int scored = list.candidates.size();
      float lowest = 0;
      for (int row = 0; row < scored; row++) {
        lowest = Math.min(lowest, list.source.of(row));
      }
      for (int row = scored; row < list.scores.length; row++) {
        list.set(row, lowest - 3 - 0.01f * (row - scored));
      }
    }
  },

  /**
   * Members of which nothing is known share their probability, which makes a close call of them.
   */
  LEVEL_UNKNOWN_MEMBERS {
    @Override
    void adjust(Standings list) {
      if (list.typed.length() >= LETTERS_TO_DEFER) {
        List<Integer> unknown =
            IntStream.range(0, list.candidates.offeredCount())
                .filter(row -> list.matches[row] == PrefixMatch.SAME_CASE)
                .filter(row -> list.source.has(row, Fact.UNKNOWN))
                .filter(row -> !list.candidates.nameOf(row).isDeprecated())
                .boxed()
                .toList();
        level(list, unknown, 0);
      }
    }
  },

  /**
   * The analyzer may know what its items do not say, as ty does of names that exist only for type
   * checking. So the unknown names of one module share their probability, and keep its order.
   */
  LEVEL_UNKNOWN_IMPORTS {
    @Override
    void adjust(Standings list) {
      if (list.typed.length() >= LETTERS_TO_DEFER) {
        IntStream.of(list.fitting())
            .filter(row -> !list.candidates.isGuess(row))
            .filter(
                row -> list.source.has(row, Fact.UNKNOWN) && !list.source.moduleOf(row).isEmpty())
            .boxed()
            .sorted(Comparator.comparingInt(list.candidates::itemOf))
            .collect(Collectors.groupingBy(list.source::moduleOf))
            .forEach((module, rows) -> level(list, rows, 1e-3f));
      }
    }
  },

  /**
   * From four letters on, an auto-import needs a score higher by 2 to pass the analyzer's first
   * item. One that the project has does not yield, nor does a common one to an unknown one. Both
   * numbers were chosen on ty's own evaluation.
   */
  AUTO_IMPORTS_YIELD {
    @Override
    void adjust(Standings list) {
      int[] rows = list.fitting();
      if (list.typed.length() < 4 || rows.length == 0) {
        return;
      }
      Scores facts = list.source;
      int first =
          IntStream.of(rows)
              .boxed()
              .min(Comparator.comparingInt(list.candidates::itemOf))
              .orElseThrow();
      boolean firstIsObscure =
          facts.has(first, Fact.FOREIGN_IMPORT) && facts.has(first, Fact.UNKNOWN);
      for (int row : rows) {
        if (list.candidates.nameOf(row).isAutoImport()
            && row != first
            && !facts.has(row, Fact.USED_IN_PROJECT)
            && !(facts.has(row, Fact.COMMON_IMPORT) && firstIsObscure)) {
          list.scores[row] -= 2;
        }
      }
    }
  },

  /** Training has too few deprecated names. The amount is not tuned. */
  DEMOTE_DEPRECATED {
    @Override
    void adjust(Standings list) {
      for (int row : list.fitting()) {
        if (list.candidates.nameOf(row).isDeprecated()
            && !list.source.has(row, Fact.USED_IN_FILE)) {
          list.scores[row] -= 4;
        }
      }
    }
  },

  /** A name in scope comes before every import of it, and a package before its dotted modules. */
  SCOPE_BEFORE_IMPORT {
    @Override
    void adjust(Standings list) {
      int[] rows = list.fitting();
      for (int row : rows) {
        CandidateName imported = list.candidates.nameOf(row);
        for (int i = 0; i < rows.length && imported.isAutoImport(); i++) {
          CandidateName item = list.candidates.nameOf(rows[i]);
          String name = item.text();
          boolean inScope =
              !item.isAutoImport()
                  && !item.isKeywordArgument()
                  && !list.candidates.isGuess(rows[i])
                  && name.equals(imported.text());
          boolean isPackage =
              imported.text().startsWith(".", name.length()) && imported.text().startsWith(name);
          if (inScope || isPackage) {
            list.scores[row] = Math.min(list.scores[row], list.scores[rows[i]] - 1);
          }
        }
      }
    }
  },

  /**
   * An exact match comes first, so the typed letters need more in their favour than any other
   * guess. An analyzer knows what an import holds. If it offers a longer name there, other uses of
   * the letters are unfinished lines.
   */
  HIDE_ECHO {
    @Override
    boolean hides(Standings list, int guess) {
      if (list.matches[guess] != PrefixMatch.EXACT) {
        return false;
      }
      boolean offersLonger =
          IntStream.range(0, list.candidates.offeredCount())
              .anyMatch(row -> list.matches[row] == PrefixMatch.SAME_CASE);
      return (offersLonger && list.source.has(guess, Fact.ON_IMPORT))
          || (guess != ScoreOrder.bestFirst(list.scores)[0]
              && !list.source.has(guess, Fact.USED_ALIKE));
    }
  },

  /**
   * The analyzer's first among the best fits leads, unless the model's first is twice as probable.
   * It takes ten times where the analyzer goes against the alphabet for a reason that the model was
   * not told. Nothing in such a menu has a star. The odds were chosen on ty's own evaluation.
   */
  CLOSE_CALL {
    @Override
    void reorder(Standings list, List<Menu.Entry> menu) {
      CandidateList rows = list.candidates;
      if (list.typed.length() < LETTERS_TO_DEFER
          || menu.isEmpty()
          || rows.isGuess(menu.get(0).row())) {
        return;
      }
      Menu.Entry first = menu.get(0);
      Menu.Entry favourite =
          menu.stream()
              .takeWhile(each -> list.tier(each.row()) == list.tier(first.row()))
              .filter(each -> !rows.isGuess(each.row()))
              .min(Comparator.comparingInt(each -> rows.itemOf(each.row())))
              .orElseThrow();
      CandidateName leader = rows.nameOf(first.row());
      boolean told = leader.isDeprecated() || leader.isReExported();
      double odds =
          !told && rows.nameOf(favourite.row()).text().compareToIgnoreCase(leader.text()) > 0
              ? 10
              : 2;
      if (!favourite.equals(first) && odds * favourite.probability() > first.probability()) {
        double total = menu.stream().mapToDouble(Menu.Entry::probability).sum();
        double scale = total / (total + (odds - 1) * favourite.probability());
        menu.remove(favourite);
        menu.replaceAll(each -> new Menu.Entry(each.row(), scale * each.probability(), false));
        menu.add(0, new Menu.Entry(favourite.row(), odds * scale * favourite.probability(), false));
      }
    }
  };

  public static final Set<Patch> OF_MEMBERS =
      Collections.unmodifiableSet(
          EnumSet.of(SCORE_THE_TAIL, LEVEL_UNKNOWN_MEMBERS, HIDE_ECHO, CLOSE_CALL));

  public static final Set<Patch> OF_NAMES =
      Collections.unmodifiableSet(
          EnumSet.of(
              LEVEL_UNKNOWN_IMPORTS,
              AUTO_IMPORTS_YIELD,
              DEMOTE_DEPRECATED,
              SCOPE_BEFORE_IMPORT,
              CLOSE_CALL));

  /** Before that, so many items fit that the analyzer's first is mostly the alphabet's. */
  private static final int LETTERS_TO_DEFER = 3;

  /** Changes scores before the menu is made. */
  void adjust(Standings list) {}

  /** Whether a guess is kept out of the menu. */
  boolean hides(Standings list, int guess) {
    return false;
  }

  /** Changes the finished menu. */
  void reorder(Standings list, List<Menu.Entry> menu) {}

  /** Gives these rows their mean probability, less a step for each place. */
  private static void level(Standings list, List<Integer> rows, float step) {
    double mean = rows.stream().mapToDouble(row -> Math.exp(list.scores[row])).average().orElse(1);
    for (int place = 0; place < rows.size(); place++) {
      list.scores[rows.get(place)] =
          (float) Math.log(Math.max(Double.MIN_NORMAL, mean)) - place * step;
    }
  }
}
