package dotrank.runtime.internal.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;

/**
 * What one of the gate's networks reads of a {@code T}: named numbers, and some {@link PieceKinds}.
 * A stored gate names its signals, so the meaning of a name never changes.
 */
public final class GateSignals<T> {
  private final Map<String, ToDoubleFunction<T>> signals = new LinkedHashMap<>();
  private final List<ToIntFunction<T>> kinds = new ArrayList<>();

  void add(String name, ToDoubleFunction<T> value) {
    signals.put(name, value);
  }

  /** A count, as its logarithm. */
  void count(String name, ToDoubleFunction<T> count) {
    add(name, each -> Math.log(1 + count.applyAsDouble(each)));
  }

  void flag(String name, Predicate<T> holds) {
    add(name, each -> holds.test(each) ? 1 : 0);
  }

  void kind(ToIntFunction<T> kind) {
    kinds.add(kind);
  }

  public List<String> names() {
    return List.copyOf(signals.keySet());
  }

  public int slots() {
    return kinds.size();
  }

  /** Only these signals, in this order. It knows each of them. */
  GateSignals<T> only(List<String> names) {
    var some = new GateSignals<T>();
    names.forEach(name -> some.add(name, Objects.requireNonNull(signals.get(name))));
    some.kinds.addAll(kinds);
    return some;
  }

  public float[] valuesOf(T subject) {
    float[] values = new float[signals.size()];
    int next = 0;
    for (ToDoubleFunction<T> signal : signals.values()) {
      values[next++] = (float) signal.applyAsDouble(subject);
    }
    return values;
  }

  public int[] kindsOf(T subject) {
    int[] numbers = new int[kinds.size()];
    Arrays.setAll(numbers, slot -> kinds.get(slot).applyAsInt(subject));
    return numbers;
  }
}
