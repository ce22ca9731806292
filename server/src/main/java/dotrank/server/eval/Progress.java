package dotrank.server.eval;

/** Hears how far a long task has come. Called from several threads. */
public interface Progress {
  /** Begins a task, such as "Ranking", of so many units, such as "files". */
  void start(String task, long total, String unit);

  void step();

  /** Counts work that an earlier run did, and that says nothing about speed. */
  void skip(int count);

  /** Reports a problem that does not end the task. */
  void warn(String problem);

  void finish();
}
