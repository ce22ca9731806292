package dotrank.runtime.internal.signal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The signals that a model reads, in the order of its input's columns. Only these are computed.
 *
 * @param <E> the evidence that they are computed from
 */
public final class SignalSet<E> {
  private final List<Signal<E>> signals;
  private final Map<String, Signal<E>> byName;
  private final Set<SignalGroup> groups;

  /** Fails if two signals have one name. */
  public SignalSet(List<Signal<E>> signals) {
    this.signals = List.copyOf(signals);
    this.byName = signals.stream().collect(Collectors.toMap(Signal::name, signal -> signal));
    this.groups = signals.stream().map(Signal::group).collect(Collectors.toSet());
  }

  public Optional<Signal<E>> named(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  public List<Signal<E>> signals() {
    return signals;
  }

  public Set<SignalGroup> groups() {
    return groups;
  }

  public int size() {
    return signals.size();
  }

  /** The columns of the signals that pass the test. */
  public int[] columns(Predicate<Signal<?>> test) {
    return IntStream.range(0, size()).filter(column -> test.test(signals.get(column))).toArray();
  }

  public SignalMatrix compute(E evidence, int rows) {
    byte[] values = new byte[rows * size()];
    SignalColumn out = new SignalColumn(values, rows, size());
    for (int column = 0; rows > 0 && column < size(); column++) {
      signals.get(column).write(evidence, out.moveTo(column));
    }
    return new SignalMatrix(values, size());
  }
}
