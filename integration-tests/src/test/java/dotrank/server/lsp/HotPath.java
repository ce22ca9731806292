package dotrank.server.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dotrank.bench.Workload;
import dotrank.bridge.items.OfferedItems;
import dotrank.bridge.items.RangeShift;
import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.text.PositionEncoding;
import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.Completion;
import dotrank.runtime.Model;
import dotrank.runtime.Project;
import dotrank.runtime.Source;
import dotrank.runtime.internal.member.Cues;
import dotrank.runtime.internal.member.Shortlist;
import dotrank.runtime.internal.network.Network;
import dotrank.runtime.internal.network.Scorer;
import dotrank.runtime.internal.pipeline.Manifest;
import dotrank.server.completion.Extras;
import dotrank.server.completion.MenuWriter;
import dotrank.server.completion.Offer;
import dotrank.server.completion.OwnItems;
import dotrank.server.completion.ServerSettings;
import dotrank.server.document.Document;
import dotrank.server.document.DocumentPosition;
import dotrank.server.items.EditorProfile;
import dotrank.server.items.StarPlacement;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.TextDocumentItem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Dots all over a 2,500-line file, in a project of 1,000 files. Each call gets another dot than the
 * last, so that nothing is saved by what dotrank remembers of one.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(2)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 8, time = 1)
public class HotPath {
  @Param({"60", "500"})
  public int items;

  private final List<Completion> dots = new ArrayList<>();
  private int next;
  private Model model;
  private Project project;
  private Path file;
  private OwnItems own;
  private byte[] answer;
  private List<AnalyzerItem> candidates;
  private Network network;
  private List<String> names;

  private List<String> cues;
  private byte[] signals;
  private List<String> shortlist;
  private byte[] shortlistSignals;

  @Setup
  public void setUp() throws Exception {
    var workload = new Workload();
    String code = workload.code(2500);
    Source source = Source.of(code);
    for (int at = code.indexOf("self."); at >= 0; at = code.indexOf("self.", at + 1000)) {
      source.completionAt(at + "self.".length()).ifPresent(dots::add);
    }
    var document = Document.of(new TextDocumentItem("untitled:edited", "python", 1, code));
    own =
        new OwnItems(
            new DocumentPosition(document, 0, List.of(), Optional.empty()),
            PositionEncoding.UTF_16);
    answer = workload.list(items).toString().getBytes(UTF_8);
    candidates = Offer.itemsOf(OfferedItems.in(JsonSlice.parse(answer)).members());
    model = Model.shipped();
    project = Project.start(Workload.INDEX_CACHE);
    project.configure(List.of(workload.project(1000)), List.of());
    project.awaitReady();
    file = workload.project(1000).resolve("edited.py");

    Path folder = Path.of(System.getProperty("dotrank.checkout"), "models/default");
    byte[] graph = Files.readAllBytes(folder.resolve("model.onnx"));
    Manifest manifest = Manifest.parse(Files.readAllBytes(folder.resolve("model.json")), graph);
    Network.Inputs inputs = manifest.members().inputs();
    network = Network.open(graph, manifest.tokens(), inputs, Optional.empty());
    names = candidates.stream().map(AnalyzerItem::name).toList();
    cues = Collections.nCopies(Cues.NAMES.size(), "self");
    signals = new byte[items * inputs.signals()];
    shortlist = names.subList(0, Math.min(items, Shortlist.MOST));
    shortlistSignals = new byte[shortlist.size() * inputs.signals()];
  }

  @TearDown
  public void tearDown() {
    project.close();
    model.close();
    network.close();
  }

  /** On every item, as PyTorch is timed. */
  @Benchmark
  public Object network() {
    return atAnotherDot().scores(cues, names, signals);
  }

  /** On as many of the items as a shortlist holds at most. */
  @Benchmark
  public Object networkOnShortlist() {
    return atAnotherDot().scores(cues, shortlist, shortlistSignals);
  }

  @Benchmark
  public Object ranking() {
    return model.prepare(nextDot(), project, file).suggest(candidates);
  }

  @Benchmark
  public Object rankingAndJson() throws Exception {
    Completion dot = nextDot();
    var menu =
        new MenuWriter(
            ServerSettings.UNSET,
            new EditorProfile(StarPlacement.IN_LABEL_DETAILS, false, false),
            0);
    OfferedItems offered = OfferedItems.in(JsonSlice.parse(answer));
    return menu.rank(offered, dot, model.prepare(dot, project, file), Extras.NONE)
        .map(ranked -> menu.write(offered, ranked, RangeShift.NONE, own));
  }

  private Scorer atAnotherDot() {
    String token = next++ % 2 == 0 ? "self" : "cls";
    return network.atDot(count -> Collections.nCopies(count, token));
  }

  private Completion nextDot() {
    next = (next + 1) % dots.size();
    return dots.get(next);
  }
}
