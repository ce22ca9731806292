package dotrank.server.eval;

import dotrank.bridge.analyzer.AnalyzerException;
import dotrank.bridge.client.CompletionClient;
import dotrank.bridge.items.OfferedItems;
import dotrank.bridge.items.Parameters;
import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.json.MalformedMessageException;
import dotrank.server.batch.AnalyzerSetup;
import dotrank.server.batch.EvalException;
import dotrank.server.batch.Progress;
import dotrank.server.completion.Offer;
import dotrank.server.eval.checkout.WatchedFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.lsp4j.FileChangeType;
import org.jspecify.annotations.Nullable;

/**
 * One long-lived analyzer in a temporary project. It starts at the first answer that the cache
 * lacks. For use by one thread.
 */
final class AnalyzerSession implements AutoCloseable {
  private interface Question {
    JsonSlice ask(CompletionClient client, Path file, int offset, Duration timeout)
        throws AnalyzerException;
  }

  private final AnalyzerSetup setup;
  private final AnswerCache cache;
  private final Path root;
  private final Progress progress;
  private final List<Map<Path, FileChangeType>> unreported = new ArrayList<>();
  private @Nullable CompletionClient client;
  private @Nullable WatchedFiles watched;
  private int failuresInARow;

  AnalyzerSession(AnalyzerSetup setup, AnswerCache cache, Path root, Progress progress) {
    this.setup = setup;
    this.cache = cache;
    this.root = root;
    this.progress = progress;
  }

  /** The analyzer hears of these before it is next asked. */
  void changedOnDisk(Map<Path, FileChangeType> changes) {
    unreported.add(changes);
  }

  /**
   * Answers the questions about one file.
   *
   * @param file where the analyzer is to see the text
   * @param surroundings names all else that it sees
   * @param subject names the file in a warning
   */
  Scoring.Answers in(Path file, String surroundings, String subject) {
    return new Scoring.Answers() {
      @Override
      public Offer to(String text, int offset, boolean atDot) throws AnalyzerException {
        return Offer.of(
            OfferedItems.in(
                ask(CompletionClient::completion, file, text, offset, surroundings, subject)),
            atDot,
            setup.analyzer().orElseThrow().completeMembersBelow());
      }

      @Override
      public Parameters parametersAt(String text, int offset) throws AnalyzerException {
        String ofSignature = AnswerCache.key(surroundings, Parameters.METHOD);
        return Parameters.in(
            ask(CompletionClient::signatureHelp, file, text, offset, ofSignature, subject));
      }

      @Override
      public void done() {
        failuresInARow = 0;
        if (client != null) {
          client.hide(file);
        }
      }
    };
  }

  /** A failure has been reported when this throws it. */
  private JsonSlice ask(
      Question question, Path file, String text, int offset, String surroundings, String subject)
      throws AnalyzerException {
    try {
      String key = AnswerCache.key(surroundings, text, offset);
      JsonSlice answer = cached(key).orElse(null);
      if (answer == null) {
        answer = question.ask(showing(file, text), file, offset, AnalyzerSetup.TIMEOUT);
        cache.put(key, answer.isMissing() ? "null" : answer.toString());
      }
      return answer;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new EvalException("interrupted");
    } catch (AnalyzerException e) {
      close();
      if (Thread.currentThread().isInterrupted()
          || ++failuresInARow >= AnalyzerSetup.MOST_FAILURES_IN_A_ROW) {
        throw new EvalException(e);
      }
      progress.warn("skipping " + subject + ": " + e.getMessage());
      throw e;
    }
  }

  private Optional<JsonSlice> cached(String key) {
    Optional<byte[]> bytes = cache.get(key);
    try {
      return bytes.isEmpty() ? Optional.empty() : Optional.of(JsonSlice.parse(bytes.get()));
    } catch (MalformedMessageException damaged) {
      return Optional.empty();
    }
  }

  private CompletionClient showing(Path file, String text)
      throws AnalyzerException, IOException, InterruptedException {
    for (Map<Path, FileChangeType> changes : unreported) {
      if (watched != null && !changes.isEmpty() && !watched.report(changes)) {
        close();
      }
    }
    CompletionClient running = client == null ? start() : client;
    unreported.clear();
    running.show(file, text);
    return running;
  }

  private CompletionClient start() throws AnalyzerException, IOException {
    progress.waitFor("starting " + setup.name());
    boolean filesChange = !unreported.isEmpty();
    if (filesChange) {
      WatchedFiles.createMarker(root);
    }
    CompletionClient started;
    try {
      started = CompletionClient.start(setup.analyzer().orElseThrow(), root, setup.python());
    } catch (AnalyzerException e) {
      throw new EvalException(e);
    }
    client = started;
    watched = filesChange ? new WatchedFiles(started, root, AnalyzerSetup.TIMEOUT) : null;
    return started;
  }

  @Override
  public void close() {
    if (client != null) {
      client.close();
      client = null;
      watched = null;
    }
  }
}
