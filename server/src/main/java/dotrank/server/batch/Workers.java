package dotrank.server.batch;

import java.io.IOException;
import java.util.concurrent.CompletionService;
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
}
