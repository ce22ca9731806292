package dotrank.runtime.internal.signals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The signals that a model reads away from a dot, in the order of its input's columns. */
public record ItemSignalSet(List<ItemSignal> signals) {
  /** Every signal, in the order in which training gets them. */
  public static final ItemSignalSet ALL = new ItemSignalSet(declared());

  /** Collecting fails if two signals have one name. */
  private static final Map<String, ItemSignal> BY_NAME =
      ALL.signals.stream().collect(Collectors.toMap(ItemSignal::name, Function.identity()));

  public static Optional<ItemSignal> named(String name) {
    return Optional.ofNullable(BY_NAME.get(name));
  }

  public SignalMatrix compute(List<ItemEvidence> items) {
    int width = signals.size();
    byte[] values = new byte[items.size() * width];
    SignalColumn out = new SignalColumn(values, items.size(), width);
    SparseRows<ItemEvidence> rows = new SparseRows<>(items.size(), items::get);
    for (int column = 0; column < width; column++) {
      signals.get(column).formula.accept(rows, out.moveTo(column));
    }
    return new SignalMatrix(values, width);
  }

  private static List<ItemSignal> declared() {
    List<ItemSignal> all = new ArrayList<>();
    ItemFormSignals.declare(all);
    ItemHistorySignals.declare(all);
    ItemCountSignals.declare(all);
    ItemImportSignals.declare(all);
    return List.copyOf(all);
  }
}
