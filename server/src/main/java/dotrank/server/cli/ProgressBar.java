package dotrank.server.cli;

import dotrank.server.eval.Progress;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/**
 * A progress bar on standard error: redrawn in place on a terminal, a line now and then elsewhere.
 */
final class ProgressBar implements Progress {
  private static final int WIDTH = 24;

  private final PrintWriter err;
  private final boolean terminal = Terminal.isAttached();

  /** Five redraws a second look smooth. In a log, a line every 20 s is enough. */
  private final long pause = TimeUnit.MILLISECONDS.toNanos(terminal ? 200 : 20_000);

  private String task = "";
  private String unit = "";
  private long total;
  private long done;
  private long skipped;
  private long started;
  private long drawn;

  ProgressBar(PrintWriter err) {
    this.err = err;
  }

  @Override
  public synchronized void start(String newTask, long newTotal, String newUnit) {
    task = newTask;
    total = newTotal;
    unit = newUnit;
    done = 0;
    skipped = 0;
    started = System.nanoTime();
    draw();
  }

  @Override
  public synchronized void step() {
    done++;
    if (System.nanoTime() - drawn >= pause) {
      draw();
    }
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
    draw();
    if (terminal) {
      err.println();
      err.flush();
    }
  }

  private void draw() {
    drawn = System.nanoTime();
    long reached = Math.min(total, done + skipped);
    int filled = (int) (WIDTH * reached / Math.max(1, total));
    StringBuilder line = new StringBuilder(terminal ? Terminal.CLEAR_LINE : "");
    line.append(
        String.format(
            Locale.ROOT,
            "%s [%s%s] %,d/%,d %s",
            task,
            "#".repeat(filled),
            "-".repeat(WIDTH - filled),
            reached,
            total,
            unit));
    if (skipped > 0) {
      line.append(String.format(Locale.ROOT, ", %,d from an earlier run", skipped));
    }
    if (done > 0 && reached < total) {
      long left = (long) ((drawn - started) / 1e9 / done * (total - reached));
      line.append(String.format(Locale.ROOT, ", %d:%02d left", left / 60, left % 60));
    }
    err.print(terminal ? line : line + System.lineSeparator());
    err.flush();
  }
}
