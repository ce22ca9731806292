package dotrank.server.eval;

import dotrank.bridge.analyzer.Analyzer;
import dotrank.bridge.analyzer.AnalyzerException;
import dotrank.bridge.client.CompletionClient;
import dotrank.runtime.Candidate;
import dotrank.runtime.internal.replay.Access;
import dotrank.runtime.internal.replay.ExampleFile;
import dotrank.server.cli.CommandFailure;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Asks one analyzer process what it offers at a project's dots. For use by one thread. */
final class Labeller implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final Optional<Analyzer> analyzer;
  private final Optional<Path> python;
  private final Plan plan;
  private @Nullable CompletionClient client;

  Labeller(Optional<Analyzer> analyzer, Optional<Path> python, Plan plan) {
    this.analyzer = analyzer;
    this.python = python;
    this.plan = plan;
  }

  /**
   * Labels the file's dots at these offsets. After a failure the next call starts a new process.
   */
  ExampleFile label(String path, String text, List<Integer> offsets, Runnable eachDot)
      throws AnalyzerException {
    Set<Integer> chosen = Set.copyOf(offsets);
    Map<List<Candidate>, Integer> lists = new LinkedHashMap<>();
    List<ExampleFile.Label> labels = new ArrayList<>();
    try {
      Questions questions =
          analyzer.isEmpty() ? null : new Questions(client(), plan.root().resolve(path), text);
      for (Access access : Access.allIn(text)) {
        if (chosen.contains(access.offset())) {
          int next = lists.size();
          List<Candidate> offered = List.of();
          if (questions != null) {
            offered = plan.cut() ? questions.asTyped(access) : questions.inWholeFile(access);
          }
          int list = lists.computeIfAbsent(offered, key -> next);
          labels.add(
              new ExampleFile.Label(access.offset(), access.receiver(), access.member(), list));
          eachDot.run();
        }
      }
      if (questions != null) {
        questions.finish();
      }
    } catch (AnalyzerException e) {
      close();
      throw e;
    }
    return new ExampleFile(path, text, List.copyOf(lists.keySet()), labels);
  }

  private CompletionClient client() {
    if (client == null) {
      try {
        client = CompletionClient.start(analyzer.orElseThrow(), plan.root(), python);
      } catch (AnalyzerException e) {
        throw new CommandFailure(e);
      }
    }
    return client;
  }

  @Override
  public void close() {
    if (client != null) {
      client.close();
      client = null;
    }
  }

  /** The questions about one file. */
  private static final class Questions {
    private final CompletionClient client;
    private final Path file;
    private final Map<List<Integer>, List<Candidate>> byReceiver = new HashMap<>();
    private final Set<List<Object>> askedAgain = new HashSet<>();

    Questions(CompletionClient client, Path file, String text) {
      this.client = client;
      this.file = file;
      client.show(file, text);
    }

    List<Candidate> asTyped(Access access) throws AnalyzerException {
      client.show(file, access.textAsTyped());
      return ask(access);
    }

    /** Asks once for each receiver, and again where narrowing may have added the member. */
    List<Candidate> inWholeFile(Access access) throws AnalyzerException {
      List<Integer> receiver = access.receiverIdentity();
      String member = access.member();
      List<Candidate> known = byReceiver.get(receiver);
      if (known != null
          && (known.isEmpty()
              || known.stream().anyMatch(candidate -> candidate.name().equals(member))
              || !askedAgain.add(List.of(receiver, member)))) {
        return known;
      }
      List<Candidate> offered = ask(access);
      byReceiver.put(receiver, offered);
      return offered;
    }

    void finish() {
      client.hide(file);
    }

    private List<Candidate> ask(Access access) throws AnalyzerException {
      return client.members(file, access.offset(), PATIENCE).stream()
          .map(member -> new Candidate(member.name(), member.kind()))
          .toList();
    }
  }
}
