package dotrank.bridge.rpc;

import java.time.Duration;

/** Makes threads that do not keep the program alive. */
public final class Daemons {
  private Daemons() {}

  public static Thread unstarted(String name, Runnable work) {
    var thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }

  public static Thread start(String name, Runnable work) {
    Thread thread = unstarted(name, work);
    thread.start();
    return thread;
  }

  /** Waits at most so long for a thread to end. */
  public static void join(Thread thread, Duration timeout) {
    try {
      thread.join(timeout.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
