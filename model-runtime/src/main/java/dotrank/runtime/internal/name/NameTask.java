package dotrank.runtime.internal.name;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.network.Network;
import dotrank.runtime.internal.network.Scorer;
import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.SignalSet;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.CandidateSource;
import dotrank.runtime.internal.task.Task;
import java.util.ArrayList;
import java.util.List;

/** Names, keywords, keyword arguments and imports: every word that is no member. */
public record NameTask(NamePlace place, SignalSet<NameShortlist> signals)
    implements Task<NameShortlist> {
  /** Every signal, in the order in which training gets them. */
  public static final SignalSet<NameShortlist> SIGNALS = new SignalSet<>(declared());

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
    return List.of();
  }

  @Override
  public NameShortlist shortlist(
      List<CandidateName> offered, List<CandidateName> guesses, boolean open) {
    return new NameShortlist(place, offered, guesses);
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
    return all;
  }
}
