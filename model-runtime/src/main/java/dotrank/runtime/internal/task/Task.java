package dotrank.runtime.internal.task;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.network.Network;
import dotrank.runtime.internal.network.Scorer;
import dotrank.runtime.internal.signal.SignalSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * What one kind of place supplies to the pipeline, at one cursor. Making a task does the work that
 * needs no candidates.
 *
 * @param <E> what its signals are computed from
 */
public interface Task<E extends Evidence> {
  CompletionContext context();

  /** Whether its signals read the analyzer's order. If not, it gets each list sorted by name. */
  boolean readsOrder();

  /** Whether the wanted word may be missing from this list. Only then are its sources asked. */
  boolean mayLack(List<CandidateName> offered);

  /** Whether Python's grammar lets a candidate stand here. */
  default Predicate<CandidateName> grammar() {
    return Grammar.at(context());
  }

  /** Whether this item of the analyzer's only repeats the half-typed word. */
  default boolean isEcho(CandidateName item) {
    return false;
  }

  /**
   * The same task, with what else is known at this letter.
   *
   * @param shown the guesses of the last menu, which stay for as long as they fit
   * @param keywordsListed whether the list has every keyword that the callee takes
   */
  default Task<E> knowing(List<CandidateName> shown, boolean keywordsListed) {
    return this;
  }

  /** What follows this name in a {@code def} at the cursor, if that is known, or nothing. */
  default String signatureOf(String name) {
    return "";
  }

  /** Whether its network has learnt to rank guesses away from a dot, and letters in any case. */
  default boolean guessesWords() {
    return false;
  }

  /** Where its guesses come from. */
  List<CandidateSource> sources();

  /** Chooses, by a cheap score, the candidates that get signals and a pass through the network. */
  E shortlist(List<CandidateName> offered, List<CandidateName> guesses, boolean open);

  /**
   * The evidence of a longer shortlist, if the network can score the language model's proposals.
   */
  default E widened(E shortlist, UnaryOperator<CandidateList> widen) {
    return shortlist;
  }

  SignalSet<E> signals();

  Scorer scorerIn(Network network);
}
