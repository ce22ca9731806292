package dotrank.server.batch;

import java.io.IOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Runs one task on several threads. The first failure interrupts the rest and is thrown. */
public final class Workers {
  public interface Task {
    void run() throws IOException, InterruptedException;
  }

  public interface Job<T> {
    void run(T item) throws IOException, InterruptedException;
  }

  private Workers() {}

  @SuppressWarnings("FutureReturnValueIgnored") // The completion service hands them back.
  public static void run(int count, Task task) throws IOException, InterruptedException {
    ExecutorService threads = Executors.newFixedThreadPool(count);
    try {
      CompletionService<Boolean> results = new ExecutorCompletionService<>(threads);
      for (int i = 0; i < count; i++) {
        results.submit(
            () -> {
              task.run();
              return true;
            });
      }
      for (int i = 0; i < count; i++) {
        results.take().get();
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    } finally {
      threads.shutdownNow();
      threads.awaitTermination(1, TimeUnit.MINUTES);
    }
  }

  /** Gives each of the items to one of so many threads. */
  public static <T> void forEach(int count, List<T> items, Job<T> job)
      throws IOException, InterruptedException {
    Queue<T> pending = new ConcurrentLinkedQueue<>(items);
    run(
        count,
        () -> {
          for (T item = pending.poll(); item != null; item = pending.poll()) {
            job.run(item);
          }
        });
  }
}
