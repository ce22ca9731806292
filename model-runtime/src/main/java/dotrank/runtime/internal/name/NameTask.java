package dotrank.runtime.internal.name;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.name.guess.OverrideSignatures;
import dotrank.runtime.internal.name.guess.WordSources;
import dotrank.runtime.internal.network.Network;
import dotrank.runtime.internal.network.Scorer;
import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.SignalSet;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.CandidateSource;
import dotrank.runtime.internal.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Every word that is no member. The last two components are those of {@link #knowing}. */
public record NameTask(
    NamePlace place,
    SignalSet<NameShortlist> signals,
    List<CandidateName> kept,
    boolean keywordsListed)
    implements Task<NameShortlist> {
  /** Every signal, in the order in which training gets them. */
  public static final SignalSet<NameShortlist> SIGNALS = new SignalSet<>(declared());

  public NameTask(NamePlace place, SignalSet<NameShortlist> signals) {
    this(place, signals, List.of(), false);
  }

  @Override
  public CompletionContext context() {
    return place.context();
  }

  @Override
  public boolean readsOrder() {
    return true;
  }

  @Override
  public boolean mayLack(List<CandidateName> offered) {
    return true;
  }

  @Override
  public List<CandidateSource> sources() {
    Predicate<CandidateName> allowed =
        place.grammar.and(name -> !(keywordsListed && name.isKeywordArgument()));
    return place.guesses
        ? List.of(WordSources.at(place.words, kept, allowed, place::isEcho))
        : List.of();
  }

  @Override
  public Predicate<CandidateName> grammar() {
    return place.grammar;
  }

  @Override
  public boolean isEcho(CandidateName item) {
    return place.isEcho(item);
  }

  @Override
  public NameTask knowing(List<CandidateName> shown, boolean listed) {
    return new NameTask(place, signals, shown, listed);
  }

  @Override
  public String signatureOf(String name) {
    return OverrideSignatures.of(name, place.words);
  }

  @Override
  public boolean guessesWords() {
    return place.guesses;
  }

  @Override
  public NameShortlist shortlist(
      List<CandidateName> offered, List<CandidateName> guesses, boolean open) {
    return new NameShortlist(place, offered, guesses, kept);
  }

  @Override
  public Scorer scorerIn(Network network) {
    return network.atName(place::lastTokens);
  }

  private static List<Signal<NameShortlist>> declared() {
    List<Signal<NameShortlist>> all = new ArrayList<>();
    ItemFormSignals.declare(all);
    ItemHistorySignals.declare(all);
    ItemCountSignals.declare(all);
    ItemImportSignals.declare(all);
    GuessSignals.declare(all);
    return all;
  }
}
