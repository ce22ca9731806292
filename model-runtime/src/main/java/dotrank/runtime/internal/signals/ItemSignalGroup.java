package dotrank.runtime.internal.signals;

import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;

/** The groups of the signals away from a dot. */
public enum ItemSignalGroup implements SignalDescription.Group {
  CURSOR("what kind of place the cursor is in"),
  ITEM("the item's form, and what the analyzer says of it"),
  SCOPE("how the open file binds the name"),
  RECENT("how often and how lately the open file uses the name"),
  ALIKE("whether the open file has the item at places like this one"),
  SPELLING("which of the item's words stand around the cursor"),
  IMPORT("what speaks for importing the item from its module"),
  NEIGHBOURS("whether the project's nearest files have the item at places like this one"),
  USUAL("whether the model's training corpus has the item at places like this one");

  /** Declares signals of one group, with one method for each scale. */
  record Declarations(List<ItemSignal> all, ItemSignalGroup group) {
    void flag(String name, String meaning, Predicate<ItemEvidence> holds) {
      add(name, SignalScale.FLAG, meaning, (rows, out) -> out.flags(rows, holds));
    }

    void amount(String name, String meaning, ToDoubleFunction<ItemEvidence> amount) {
      add(name, SignalScale.AMOUNT, meaning, (rows, out) -> out.amounts(rows, amount));
    }

    /** A part of some whole other than the list, as twice its root. */
    void part(String name, String meaning, ToDoubleFunction<ItemEvidence> part) {
      amount(name, meaning, each -> 2 * Math.sqrt(part.applyAsDouble(each)));
    }

    void count(String name, String meaning, ToIntFunction<ItemEvidence> count) {
      add(name, SignalScale.COUNT, meaning, (rows, out) -> out.counts(rows, count));
    }

    void share(String name, String meaning, ToDoubleFunction<ItemEvidence> weight) {
      add(name, SignalScale.SHARE, meaning, (rows, out) -> out.shares(rows, weight));
    }

    void nearness(String name, String meaning, ToIntFunction<ItemEvidence> distance) {
      add(name, SignalScale.NEARNESS, meaning, (rows, out) -> out.distances(rows, distance));
    }

    void rank(String name, String meaning, ToIntFunction<ItemEvidence> key) {
      add(name, SignalScale.RANK, meaning, (rows, out) -> out.ranks(rows, key));
    }

    private void add(
        String name,
        SignalScale scale,
        String meaning,
        BiConsumer<SparseRows<ItemEvidence>, SignalColumn> formula) {
      all.add(new ItemSignal(group, name, scale, meaning, formula));
    }
  }

  private final String topic;

  ItemSignalGroup(String topic) {
    this.topic = topic;
  }

  @Override
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String topic() {
    return topic;
  }

  Declarations in(List<ItemSignal> all) {
    return new Declarations(all, this);
  }
}
