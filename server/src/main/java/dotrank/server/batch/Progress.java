package dotrank.server.batch;

import java.util.Collection;

/** Hears how far a long task has come. Called from several threads. */
public interface Progress {
  /** Begins a task, such as "Ranking", of so many units, such as "files". */
  void start(String task, long total, String unit);

  /**
   * Begins a task that is worth showing only if it lasts, and that the next one ends.
   *
   * @param unit empty if there is nothing to count
   */
  void prepare(String task, long total, String unit);

  /** Prepares a task that is one pass over these items, and counts them as they are taken. */
  default <T> Iterable<T> over(String task, Collection<T> items, String unit) {
    prepare(task, items.size(), unit);
    return () -> items.stream().peek(item -> step()).iterator();
  }

  void step();

  /** Says what the next step has to wait for, such as "indexing". */
  void waitFor(String activity);

  /** Counts work that an earlier run did, and that says nothing about speed. */
  void skip(int count);

  /** Reports a problem that does not end the task. */
  void warn(String problem);

  void finish();
}
