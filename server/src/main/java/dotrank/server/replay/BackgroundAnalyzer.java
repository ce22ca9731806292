package dotrank.server.replay;

import dotrank.bridge.analyzer.Analyzer;
import dotrank.bridge.client.CompletionClient;
import dotrank.bridge.items.OfferedItems;
import dotrank.bridge.items.Parameters;
import dotrank.bridge.rpc.Daemons;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** An analyzer that starts at the first question about one file, and works beside the caller. */
public final class BackgroundAnalyzer implements AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofMinutes(2);

  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(work -> Daemons.unstarted("analyzer", work));
  private final Callable<CompletionClient> start;
  private final Path file;
  private volatile @Nullable CompletionClient client;

  public BackgroundAnalyzer(Analyzer analyzer, Path root, Optional<Path> python, Path file) {
    this.start = () -> CompletionClient.start(analyzer, root, python);
    this.file = file;
  }

  /** What it offers at an offset, if the file has this text. */
  public Future<OfferedItems> ask(String text, int offset) {
    return thread.submit(() -> OfferedItems.in(showing(text).completion(file, offset, TIMEOUT)));
  }

  /** Those of the call around the offset. */
  public Future<Parameters> parameters(String text, int offset) {
    return thread.submit(() -> Parameters.in(showing(text).signatureHelp(file, offset, TIMEOUT)));
  }

  private CompletionClient showing(String text) throws Exception {
    CompletionClient running = client == null ? start.call() : client;
    client = running;
    running.show(file, text);
    return running;
  }

  @Override
  public void close() {
    thread.shutdownNow();
    Optional.ofNullable(client).ifPresent(CompletionClient::close);
  }
}
