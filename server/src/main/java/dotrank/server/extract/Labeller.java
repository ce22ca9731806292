package dotrank.server.extract;

import dotrank.bridge.analyzer.AnalyzerException;
import dotrank.bridge.client.CompletionClient;
import dotrank.bridge.items.Parameters;
import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.Completion;
import dotrank.runtime.Source;
import dotrank.runtime.dataset.ExampleFile;
import dotrank.runtime.dataset.ProbedText;
import dotrank.runtime.dataset.ReplayedDot;
import dotrank.runtime.dataset.SourceTree;
import dotrank.runtime.dataset.WordLabels;
import dotrank.runtime.dataset.WordLabels.Question;
import dotrank.server.batch.AnalyzerSetup;
import dotrank.server.batch.DotSample;
import dotrank.server.batch.EvalException;
import dotrank.server.completion.Offer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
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
  private final AnalyzerSetup setup;
  private final DotSample sample;
  private @Nullable CompletionClient client;

  // Of the file whose dots are being labelled.
  private final Map<List<Integer>, List<AnalyzerItem>> byReceiver = new HashMap<>();
  private final Set<List<Object>> askedAgain = new HashSet<>();

  Labeller(AnalyzerSetup setup, DotSample sample) {
    this.setup = setup;
    this.sample = sample;
  }

  /**
   * Labels the file's dots at these offsets. After a failure the next call starts a new process.
   */
  ExampleFile label(String path, String text, List<Integer> offsets, Runnable eachDot)
      throws AnalyzerException {
    Path file = sample.root().resolve(SourceTree.pathForAnalyzer(path));
    boolean asks = setup.analyzer().isPresent();
    Set<Integer> chosen = Set.copyOf(offsets);
    Map<List<AnalyzerItem>, Integer> lists = new LinkedHashMap<>();
    List<ExampleFile.Label> labels = new ArrayList<>();
    byReceiver.clear();
    askedAgain.clear();
    try {
      if (asks) {
        client().show(file, text);
      }
      for (ReplayedDot dot : ReplayedDot.allIn(text)) {
        if (chosen.contains(dot.offset())) {
          int next = lists.size();
          int list = lists.computeIfAbsent(asks ? offeredAt(file, dot) : List.of(), key -> next);
          labels.add(new ExampleFile.Label(dot.offset(), dot.receiver(), dot.member(), list));
          eachDot.run();
        }
      }
      if (asks) {
        client().hide(file);
      }
    } catch (AnalyzerException e) {
      close();
      throw e;
    }
    return new ExampleFile(path, text, List.copyOf(lists.keySet()), labels);
  }

  /** Labels the file's other words. After a failure the next call starts a new process. */
  WordLabels labelWords(String path, String text, List<Question> questions, Runnable eachWord)
      throws AnalyzerException {
    Path file = sample.root().resolve(SourceTree.pathForAnalyzer(path));
    if (setup.analyzer().isEmpty()) {
      questions.forEach(question -> eachWord.run());
      return WordLabels.of(questions, Collections.nCopies(questions.size(), List.of()));
    }
    ProbedText probed = new ProbedText(text, questions);
    Source source = Source.of(probed.text());
    List<List<AnalyzerItem>> lists = new ArrayList<>();
    try {
      client().show(file, probed.text());
      for (int i = 0; i < questions.size(); i++) {
        lists.add(probed.kept(i, offeredAt(file, source, probed.cursor(i))));
        eachWord.run();
      }
      client().hide(file);
    } catch (AnalyzerException e) {
      close();
      throw e;
    }
    return WordLabels.of(questions, lists);
  }

  private List<AnalyzerItem> offeredAt(Path file, ReplayedDot dot) throws AnalyzerException {
    if (sample.cut()) {
      client().show(file, dot.textAsTyped());
      return ask(file, dot.offset());
    }
    // Asks once for each receiver, and again where narrowing may have added the member.
    List<Integer> receiver = dot.receiverIdentity();
    List<AnalyzerItem> known = byReceiver.get(receiver);
    if (known != null
        && (known.isEmpty()
            || known.stream().anyMatch(candidate -> candidate.name().equals(dot.member()))
            || !askedAgain.add(List.of(receiver, dot.member())))) {
      return known;
    }
    List<AnalyzerItem> offered = ask(file, dot.offset());
    byReceiver.put(receiver, offered);
    return offered;
  }

  private List<AnalyzerItem> offeredAt(Path file, Source source, int cursor)
      throws AnalyzerException {
    var offer = new Offer(ask(file, cursor), true);
    Optional<Completion> at = source.wordAt(cursor);
    if (at.isEmpty()) {
      return offer.items();
    }
    Parameters parameters =
        at.get().call().isPresent()
            ? Parameters.in(client().signatureHelp(file, cursor, AnalyzerSetup.TIMEOUT))
            : Parameters.NONE;
    return offer.at(at.get(), parameters).items();
  }

  private List<AnalyzerItem> ask(Path file, int offset) throws AnalyzerException {
    return Offer.itemsOf(client().members(file, offset, AnalyzerSetup.TIMEOUT));
  }

  private CompletionClient client() {
    if (client == null) {
      try {
        client =
            CompletionClient.start(setup.analyzer().orElseThrow(), sample.root(), setup.python());
      } catch (AnalyzerException e) {
        throw new EvalException(e);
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
}
