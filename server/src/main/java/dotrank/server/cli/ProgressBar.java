package dotrank.server.cli;

import dotrank.bridge.rpc.Daemons;
import dotrank.server.batch.Progress;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;

/**
 * A progress bar on standard error: redrawn in place on a terminal, a line now and then elsewhere.
 * A clock draws it, so that it shows life while no step is taken.
 */
final class ProgressBar implements Progress, AutoCloseable {
  private static final int WIDTH = 24;

  private final PrintWriter err;
  private final boolean terminal;
  private final Thread clock;

  /** Empty between tasks. */
  private String task = "";

  private String unit = "";
  private String activity = "";
  private long total;
  private long done;
  private long skipped;
  private long started;

  /** Five redraws a second look smooth. In a log, a line every 10 s is enough. */
  ProgressBar(PrintWriter err) {
    this(err, Terminal.isAttached(), Duration.ofMillis(Terminal.isAttached() ? 200 : 10_000));
  }

  ProgressBar(PrintWriter err, boolean terminal, Duration pause) {
    this.err = err;
    this.terminal = terminal;
    this.clock = Daemons.start("progress", () -> drawEvery(pause));
  }

  @Override
  public synchronized void start(String newTask, long newTotal, String newUnit) {
    prepare(newTask, newTotal, newUnit);
    draw();
  }

  @Override
  public synchronized void prepare(String newTask, long newTotal, String newUnit) {
    task = newTask;
    total = newTotal;
    unit = newUnit;
    activity = "";
    done = 0;
    skipped = 0;
    started = System.nanoTime();
  }

  @Override
  public synchronized void step() {
    done++;
    activity = "";
  }

  @Override
  public synchronized void waitFor(String newActivity) {
    activity = newActivity;
  }

  @Override
  public synchronized void skip(int count) {
    skipped += count;
  }

  @Override
  public synchronized void warn(String problem) {
    err.println((terminal ? Terminal.CLEAR_LINE : "") + "dotrank: " + problem);
    err.flush();
  }

  @Override
  public synchronized void finish() {
    activity = "";
    draw();
    task = "";
    if (terminal) {
      err.println();
      err.flush();
    }
  }

  /** Wipes an unfinished bar, so that a result or an error has the line to itself. */
  @Override
  public synchronized void close() {
    clock.interrupt();
    if (terminal && !task.isEmpty()) {
      err.print(Terminal.CLEAR_LINE);
      err.flush();
    }
    task = "";
  }

  private void drawEvery(Duration pause) {
    try {
      while (true) {
        Thread.sleep(pause.toMillis());
        draw();
      }
    } catch (InterruptedException closed) {
      // That is how the clock stops.
    }
  }

  private synchronized void draw() {
    if (task.isEmpty()) {
      return;
    }
    double seconds = (System.nanoTime() - started) / 1e9;
    long reached = Math.min(total, done + skipped);
    StringBuilder line = new StringBuilder(terminal ? Terminal.CLEAR_LINE : "").append(task);
    if (!unit.isEmpty()) {
      int filled = (int) (WIDTH * reached / Math.max(1, total));
      String bar = "#".repeat(filled) + "-".repeat(WIDTH - filled);
      line.append(String.format(Locale.ROOT, " [%s] %,d/%,d %s", bar, reached, total, unit));
    }
    if (skipped > 0) {
      line.append(String.format(Locale.ROOT, ", %,d from an earlier run", skipped));
    }
    line.append(", ").append(minutes(seconds));
    if (!activity.isEmpty()) {
      line.append(", ").append(activity);
    } else if (done > 0 && reached < total) {
      line.append(", ").append(minutes(seconds / done * (total - reached))).append(" left");
    }
    // A line that wraps could not be drawn over, so a terminal is told to cut it off.
    err.print(terminal ? "\033[?7l" + line + "\033[?7h" : line + System.lineSeparator());
    err.flush();
  }

  private static String minutes(double seconds) {
    return String.format(Locale.ROOT, "%d:%02d", (long) seconds / 60, (long) seconds % 60);
  }
}
