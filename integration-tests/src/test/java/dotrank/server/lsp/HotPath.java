package dotrank.server.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dotrank.bench.Workload;
import dotrank.bridge.protocol.JsonSlice;
import dotrank.bridge.protocol.OfferedItems;
import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.Dot;
import dotrank.runtime.Model;
import dotrank.runtime.Project;
import dotrank.runtime.Source;
import dotrank.runtime.internal.inference.Manifest;
import dotrank.runtime.internal.inference.Network;
import dotrank.server.completion.Candidates;
import dotrank.server.completion.MenuWriter;
import dotrank.server.completion.ServerSettings;
import dotrank.server.completion.StarPlacement;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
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

/** One dot in the middle of a 2,500-line file, in a project of 1,000 files. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class HotPath {
  @Param({"60", "500"})
  public int items;

  private Workload workload;
  private Model model;
  private Project project;
  private Path file;
  private Source source;
  private int offset;
  private Dot dot;
  private byte[] answer;
  private List<AnalyzerItem> candidates;
  private Network network;
  private List<String> names;
  private List<String> context;
  private List<String> cues;
  private byte[] signals;

  @Setup
  public void setUp() throws Exception {
    workload = new Workload();
    String code = workload.code(2500);
    offset = code.indexOf("self.", code.length() / 2) + "self.".length();
    source = Source.of(code);
    dot = source.dotAt(offset).orElseThrow();
    answer = workload.list(items).toString().getBytes(UTF_8);
    candidates = Candidates.of(OfferedItems.in(JsonSlice.parse(answer)).members());
    model = Model.shipped();
    project = Project.start();
    project.configure(List.of(workload.project(1000)), List.of());
    project.awaitReady();
    file = workload.project(1000).resolve("edited.py");

    Path folder = Path.of(System.getProperty("dotrank.checkout"), "models/default");
    byte[] graph = Files.readAllBytes(folder.resolve("model.onnx"));
    Manifest manifest = Manifest.parse(Files.readAllBytes(folder.resolve("model.json")), graph);
    network = Network.open(graph, manifest);
    names = candidates.stream().map(AnalyzerItem::name).toList();
    context = Collections.nCopies(manifest.contextTokens() - 1, "self");
    cues = Collections.nCopies(manifest.cues().size(), "self");
    signals = new byte[items * manifest.signals().size()];
  }

  @TearDown
  public void tearDown() throws Exception {
    project.close();
    model.close();
    network.close();
    workload.close();
  }

  @Benchmark
  public Object lexAfterAnEdit() {
    return source.replace(offset - 1, offset, ".").dotAt(offset);
  }

  @Benchmark
  public Object network() {
    return network.score(network.read(context), cues, names, signals);
  }

  @Benchmark
  public Object signalsAndNetwork() {
    return model.prepare(dot, project, file).suggest(candidates);
  }

  @Benchmark
  public Object signalsNetworkAndJson() throws Exception {
    return new MenuWriter(ServerSettings.UNSET, StarPlacement.IN_LABEL_DETAILS)
        .rewrite(
            OfferedItems.in(JsonSlice.parse(answer)),
            model.prepare(dot, project, file),
            source.completionAt(offset).orElseThrow());
  }
}
