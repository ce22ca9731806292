package dotrank.runtime.internal.signal;

import dotrank.runtime.internal.signal.Signal.Role;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;

/**
 * Declares signals of one group that read the same thing of each candidate. There is one method for
 * each {@link SignalScale}. It takes the name without its group, a sentence of meaning, and the
 * formula.
 *
 * @param <E> the evidence of a whole list
 * @param <T> what a formula is given for a candidate
 */
public final class SignalDeclarations<E, T> {
  private final List<Signal<E>> all;
  private final SignalGroup group;
  private final Role role;
  private final Function<E, SparseRows<T>> rows;

  public SignalDeclarations(
      List<Signal<E>> all, SignalGroup group, Role role, Function<E, SparseRows<T>> rows) {
    this.all = all;
    this.group = group;
    this.role = role;
    this.rows = rows;
  }

  public Signal<E> flag(String name, String meaning, Predicate<T> holds) {
    return add(name, SignalScale.FLAG, meaning, (e, out) -> out.flags(rows.apply(e), holds));
  }

  public Signal<E> amount(String name, String meaning, ToDoubleFunction<T> amount) {
    return add(name, SignalScale.AMOUNT, meaning, (e, out) -> out.amounts(rows.apply(e), amount));
  }

  /** A part of some whole other than the list, as twice its root. */
  public Signal<E> part(String name, String meaning, ToDoubleFunction<T> part) {
    return amount(name, meaning, each -> 2 * Math.sqrt(part.applyAsDouble(each)));
  }

  public Signal<E> count(String name, String meaning, ToIntFunction<T> count) {
    return add(name, SignalScale.COUNT, meaning, (e, out) -> out.counts(rows.apply(e), count));
  }

  public Signal<E> share(String name, String meaning, ToDoubleFunction<T> weight) {
    return add(name, SignalScale.SHARE, meaning, (e, out) -> out.shares(rows.apply(e), weight));
  }

  /** A count, and the same as a share under the name {@code name_share}. */
  public void countAndShare(String name, String meaning, ToIntFunction<T> count) {
    count(name, meaning, count);
    share(name + "_share", meaning, count::applyAsInt);
  }

  /** A negative distance means never. */
  public Signal<E> nearness(String name, String meaning, ToIntFunction<T> distance) {
    return add(
        name, SignalScale.NEARNESS, meaning, (e, out) -> out.distances(rows.apply(e), distance));
  }

  /** The lowest key comes first, and a candidate with a negative one is left out. */
  public Signal<E> rank(String name, String meaning, ToIntFunction<T> key) {
    return add(name, SignalScale.RANK, meaning, (e, out) -> out.ranks(rows.apply(e), key));
  }

  /** A flag that is the same for every candidate. */
  public Signal<E> listFlag(String name, String meaning, Predicate<E> holds) {
    return constant(name, SignalScale.FLAG, meaning, e -> SignalScale.ofFlag(holds.test(e)));
  }

  public Signal<E> listCount(String name, String meaning, ToIntFunction<E> count) {
    return constant(
        name, SignalScale.COUNT, meaning, e -> SignalScale.ofCount(count.applyAsInt(e)));
  }

  public Signal<E> listNearness(String name, String meaning, ToIntFunction<E> distance) {
    return constant(
        name, SignalScale.NEARNESS, meaning, e -> SignalScale.ofDistance(distance.applyAsInt(e)));
  }

  private Signal<E> constant(
      String name, SignalScale scale, String meaning, ToIntFunction<E> value) {
    Signal<E> signal = add(name, scale, meaning, (e, out) -> out.fill((byte) value.applyAsInt(e)));
    signal.withRole(Role.CONSTANT);
    return signal;
  }

  private Signal<E> add(
      String name, SignalScale scale, String meaning, BiConsumer<E, SignalColumn> formula) {
    Signal<E> signal = new Signal<>(group, name, scale, role, meaning, formula);
    all.add(signal);
    return signal;
  }
}
