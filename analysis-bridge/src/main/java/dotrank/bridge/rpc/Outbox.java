package dotrank.bridge.rpc;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes messages in order on a thread of its own. Sending never blocks, so a peer that has stopped
 * reading cannot deadlock the thread that must go on reading from it.
 */
public final class Outbox {
  /** About what a queued message costs beside its bytes. */
  private static final int OVERHEAD_BYTES = 400;

  private record Entry(Supplier<List<Message>> messages, int size) {}

  private final Queue<Entry> queue = new ArrayDeque<>();
  private long backlog;
  private boolean closed;

  /** An outbox that has been started. */
  public static Outbox open(String threadName, OutputStream out, Runnable whenBroken) {
    var outbox = new Outbox();
    outbox.start(threadName, out, whenBroken);
    return outbox;
  }

  /**
   * Starts writing to a stream, beginning with what has been sent so far.
   *
   * @param whenBroken runs if writing fails, as when the peer has closed its end
   */
  public void start(String threadName, OutputStream out, Runnable whenBroken) {
    Daemons.start(threadName, () -> write(out, whenBroken));
  }

  public void send(Message message) {
    sendLater(() -> List.of(message), message.size());
  }

  /** Keeps a place in the order for messages of about this size that are still being made. */
  public synchronized void sendLater(Supplier<List<Message>> messages, int size) {
    if (!closed) {
      queue.add(new Entry(messages, size + OVERHEAD_BYTES));
      backlog += size + OVERHEAD_BYTES;
      notifyAll();
    }
  }

  /** The memory held by what is not yet written, in bytes. */
  public synchronized long backlog() {
    return backlog;
  }

  /** Waits until the backlog is no larger than this, and says whether it came to that in time. */
  public synchronized boolean awaitBacklog(long bytes, Duration timeout) {
    long deadline = System.nanoTime() + timeout.toNanos();
    try {
      while (backlog > bytes && deadline - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return backlog <= bytes;
  }

  /** Closes the stream once everything sent so far is written. */
  public synchronized void close() {
    closed = true;
    notifyAll();
  }

  private void write(OutputStream stream, Runnable whenBroken) {
    try (var out = new BufferedOutputStream(stream, 1 << 16)) {
      for (Entry entry = take(); entry != null; entry = take()) {
        for (Message message : entry.messages().get()) {
          out.write(("Content-Length: " + message.size() + "\r\n\r\n").getBytes(US_ASCII));
          message.writeTo(out);
        }
        out.flush();
        written(entry);
      }
    } catch (IOException | InterruptedException peerIsGone) {
      // Dealt with below, as is a message that failed to be made.
    } finally {
      if (abandon()) {
        whenBroken.run();
      }
    }
  }

  private synchronized @Nullable Entry take() throws InterruptedException {
    while (queue.isEmpty() && !closed) {
      wait();
    }
    return queue.poll();
  }

  private synchronized void written(Entry entry) {
    backlog -= entry.size();
    notifyAll();
  }

  /** Says whether anything was left to write. */
  private synchronized boolean abandon() {
    boolean unfinished = backlog > 0 || !closed;
    queue.clear();
    backlog = 0;
    close();
    return unfinished;
  }
}
