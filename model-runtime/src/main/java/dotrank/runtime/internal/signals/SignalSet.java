package dotrank.runtime.internal.signals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The signals that a model reads, in the order of its input's columns. Only these are computed.
 *
 * <p>To add a signal, declare it in the class of its group, and train.
 */
public final class SignalSet {
  /** Every signal, in the order in which training gets them. */
  public static final SignalSet ALL = new SignalSet(declared());

  /** Collecting fails if two signals have one name. */
  private static final Map<String, Signal> BY_NAME =
      ALL.signals.stream().collect(Collectors.toMap(Signal::name, Function.identity()));

  private final List<Signal> signals;
  private final boolean readsOccurrences;
  private final boolean readsWords;
  private final boolean readsHints;

  public SignalSet(List<Signal> signals) {
    this.signals = List.copyOf(signals);
    this.readsOccurrences = signals.stream().anyMatch(signal -> signal.group().readsOccurrences());
    this.readsWords = signals.stream().anyMatch(signal -> signal.group() == SignalGroup.WORDS);
    this.readsHints = signals.stream().anyMatch(signal -> signal.group() == SignalGroup.HINT);
  }

  public static Optional<Signal> named(String name) {
    return Optional.ofNullable(BY_NAME.get(name));
  }

  public List<Signal> signals() {
    return signals;
  }

  public int size() {
    return signals.size();
  }

  /** The columns of the signals that pass the test. */
  public int[] columns(Predicate<Signal> test) {
    return IntStream.range(0, size()).filter(column -> test.test(signals.get(column))).toArray();
  }

  /** Does now what these signals will need and no candidate changes, while the analyzer works. */
  public void readAhead(Surroundings surroundings) {
    if (readsOccurrences) {
      surroundings.query();
    }
    if (readsWords) {
      surroundings.words();
    }
    if (readsHints) {
      surroundings.hints();
    }
  }

  public SignalMatrix compute(Evidence evidence) {
    int height = evidence.candidates().size();
    byte[] values = new byte[height * size()];
    SignalColumn out = new SignalColumn(values, height, size());
    for (int column = 0; column < size(); column++) {
      signals.get(column).write(evidence, out.moveTo(column));
    }
    return new SignalMatrix(values, size());
  }

  private static List<Signal> declared() {
    List<Signal> all = new ArrayList<>();
    DotSignals.declare(all);
    NameSignals.declare(all);
    FileSignals.declare(all);
    PlaceSignals.declare(all);
    WordSignals.declare(all);
    ProjectSignals.declare(all);
    MemberSignals.declare(all);
    SharedWordSignals.declare(all);
    OfferSignals.declare(all);
    HintSignals.declare(all);
    CorpusSignals.declare(all);
    return all;
  }
}
