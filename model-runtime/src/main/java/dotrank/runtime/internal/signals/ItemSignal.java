package dotrank.runtime.internal.signals;

import java.util.function.BiConsumer;

/**
 * A signal of the items away from a dot. Like a {@link Signal}, it must never change once released.
 */
public final class ItemSignal implements SignalDescription {
  private final String name;
  private final ItemSignalGroup group;
  private final SignalScale scale;
  private final String meaning;
  final BiConsumer<SparseRows<ItemEvidence>, SignalColumn> formula;

  ItemSignal(
      ItemSignalGroup group,
      String suffix,
      SignalScale scale,
      String meaning,
      BiConsumer<SparseRows<ItemEvidence>, SignalColumn> formula) {
    this.name = group.id() + "." + suffix;
    this.group = group;
    this.scale = scale;
    this.meaning = meaning;
    this.formula = formula;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public ItemSignalGroup group() {
    return group;
  }

  @Override
  public SignalScale scale() {
    return scale;
  }

  @Override
  public String meaning() {
    return meaning;
  }

  @Override
  public boolean varies() {
    return group != ItemSignalGroup.CURSOR;
  }
}
