package dotrank.server.eval;

import dotrank.bridge.analyzer.AnalyzerException;
import dotrank.bridge.client.CompletionClient;
import dotrank.bridge.protocol.JsonSlice;
import dotrank.bridge.protocol.MalformedMessageException;
import dotrank.bridge.protocol.OfferedItems;
import dotrank.runtime.AnalyzerItem;
import dotrank.server.completion.Candidates;
import dotrank.server.eval.ReplayCase.Question;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.lsp4j.FileChangeType;
import org.jspecify.annotations.Nullable;

/**
 * One long-lived analyzer in a temporary project. It starts at the first answer that the cache
 * lacks. For use by one thread.
 */
final class AnalyzerSession implements AutoCloseable {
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
      public Optional<Map<Question, List<AnalyzerItem>>> to(Set<Question> questions)
          throws IOException, InterruptedException {
        return ask(questions, file, surroundings, subject);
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

  private Optional<Map<Question, List<AnalyzerItem>>> ask(
      Set<Question> questions, Path file, String surroundings, String subject)
      throws IOException, InterruptedException {
    Map<Question, List<AnalyzerItem>> lists = new HashMap<>();
    try {
      for (Question each : questions) {
        String key = AnswerCache.key(surroundings, each.text(), each.offset());
        JsonSlice answer = cached(key).orElse(null);
        if (answer == null) {
          answer = complete(file, each);
          cache.put(key, answer.isMissing() ? "null" : answer.toString());
        }
        lists.put(each, Candidates.of(OfferedItems.in(answer).members()));
      }
    } catch (AnalyzerException e) {
      close();
      if (Thread.currentThread().isInterrupted()
          || ++failuresInARow >= LabellingRun.MOST_FAILURES_IN_A_ROW) {
        throw new EvalException(e);
      }
      progress.warn("skipping " + subject + ": " + e.getMessage());
      return Optional.empty();
    }
    return Optional.of(lists);
  }

  private Optional<JsonSlice> cached(String key) {
    Optional<byte[]> bytes = cache.get(key);
    try {
      return bytes.isEmpty() ? Optional.empty() : Optional.of(JsonSlice.parse(bytes.get()));
    } catch (MalformedMessageException damaged) {
      return Optional.empty();
    }
  }

  private JsonSlice complete(Path file, Question typed)
      throws AnalyzerException, IOException, InterruptedException {
    for (Map<Path, FileChangeType> changes : unreported) {
      if (watched != null && !changes.isEmpty() && !watched.report(changes)) {
        close();
      }
    }
    CompletionClient running = client == null ? start() : client;
    unreported.clear();
    running.show(file, typed.text());
    return running.completion(file, typed.offset(), Labeller.TIMEOUT);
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
    watched = filesChange ? new WatchedFiles(started, root, Labeller.TIMEOUT) : null;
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
