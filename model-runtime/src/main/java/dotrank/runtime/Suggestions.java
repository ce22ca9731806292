package dotrank.runtime;

import dotrank.runtime.internal.line.MenuWord;
import dotrank.runtime.internal.menu.Menu;
import dotrank.runtime.internal.menu.MenuPolicy;
import dotrank.runtime.internal.task.CandidateList;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.Scores;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.stream.IntStream;

/** A menu as the API shows it. It keeps the scores, so that a later letter needs no network. */
final class Suggestions extends AbstractList<Suggestion> implements RandomAccess {
  private final Scores scores;
  private final MenuPolicy policy;

  private final Suggestion[] all;
  private final Menu menu;

  Suggestions(Scores scores, MenuPolicy policy, String typed) {
    this.scores = scores;
    this.policy = policy;
    this.menu = policy.menu(scores, typed);
    this.all = new Suggestion[menu.entries().size()];
    Arrays.setAll(all, this::at);
  }

  Optional<List<Suggestion>> after(String typed) {
    return MenuPolicy.serves(scores, menu, typed)
        ? Optional.of(new Suggestions(scores, policy, typed))
        : Optional.empty();
  }

  CandidateName nameAt(int place) {
    return scores.candidates().nameOf(menu.entries().get(place).row());
  }

  List<CandidateName> guesses() {
    return IntStream.range(0, all.length)
        .filter(place -> all[place].index() < 0)
        .mapToObj(this::nameAt)
        .toList();
  }

  /** Its first items, as a line reads them. */
  List<MenuWord> words() {
    return IntStream.range(0, Math.min(all.length, MenuWord.MOST_READ))
        .boxed()
        .flatMap(
            place ->
                MenuWord.of(nameAt(place), all[place].probability(), all[place].index() >= 0)
                    .stream())
        .toList();
  }

  boolean preselected() {
    return menu.preselected();
  }

  @Override
  public Suggestion get(int place) {
    return all[place];
  }

  private Suggestion at(int place) {
    Menu.Entry entry = menu.entries().get(place);
    CandidateList rows = scores.candidates();
    return new Suggestion(
        rows.nameOf(entry.row()).text(),
        rows.itemOf(entry.row()),
        entry.probability(),
        entry.starred());
  }

  @Override
  public int size() {
    return menu.entries().size();
  }
}
