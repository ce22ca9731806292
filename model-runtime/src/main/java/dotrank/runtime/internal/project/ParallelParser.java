package dotrank.runtime.internal.project;

import dotrank.runtime.internal.syntax.SourceDecoder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ToLongFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads files on a few threads, and gives their summaries in the order of the files. */
final class ParallelParser implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ParallelParser.class);

  /** More would mostly wait for the one thread that collects their garbage. */
  private static final int THREADS = Math.min(3, Runtime.getRuntime().availableProcessors());

  /** Enough that one long file does not leave the other threads idle. Not tuned. */
  private static final int AHEAD = 8 * THREADS;

  /**
   * Parsing takes memory in step with a file's size, so only this much is under way at once. A
   * larger file is parsed alone.
   */
  private static final long BYTES_AHEAD = 1 << 20;

  private record Started(CompletableFuture<Optional<FileSummary>> summary, long bytes) {}

  private final ExecutorService pool =
      Executors.newFixedThreadPool(THREADS, work -> ScanThread.inBackground(work, "dotrank-parse"));
  private final Deque<Started> started = new ArrayDeque<>();
  private final Deque<Path> waiting;
  private final ToLongFunction<Path> bytesOf;
  private final Executor executor;
  private long bytesStarted;

  ParallelParser(List<Path> files, ToLongFunction<Path> bytesOf) {
    this.waiting = new ArrayDeque<>(files);
    this.bytesOf = bytesOf;
    this.executor = files.size() > AHEAD ? pool : Runnable::run;
  }

  /** Empty if the file cannot be read as Python. */
  static Optional<FileSummary> parse(Path file) {
    try {
      return Optional.of(FileSummary.of(SourceDecoder.read(file)));
    } catch (IOException e) {
      LOG.debug("Not indexing {}: {}", file, e.toString());
      return Optional.empty();
    }
  }

  /** What {@link #parse} gives for the next file. */
  Optional<FileSummary> next() {
    while (started.size() < AHEAD && !waiting.isEmpty()) {
      long bytes = bytesOf.applyAsLong(waiting.element());
      if (!started.isEmpty() && bytesStarted + bytes > BYTES_AHEAD) {
        break;
      }
      Path file = waiting.remove();
      started.add(new Started(CompletableFuture.supplyAsync(() -> parse(file), executor), bytes));
      bytesStarted += bytes;
    }
    Started first = started.remove();
    bytesStarted -= first.bytes();
    return first.summary().join();
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
