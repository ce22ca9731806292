package dotrank.it;

import static dotrank.it.Connection.eventually;
import static dotrank.it.TestJson.at;
import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dotrank.it.Layout.OpenedProject;
import dotrank.it.Layout.Probe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * In each {@link Layout}, an analyzer behind dotrank offers what it offers alone, or else the right
 * member that it misses alone. It reports no error, and shows no message, that it would not alone.
 */
final class ParityIT {
  /** The first line of each file. Once a checker reports it, it has checked the file. */
  private static final String UNDEFINED = "never_defined";

  private static final Map<Layout, OpenedProject> created = new EnumMap<>(Layout.class);

  @TempDir static Path shared;

  private record Seen(List<String> members, List<String> diagnostics) {}

  private record Visit(List<Seen> files, List<String> messages) {}

  static Stream<Arguments> quick() {
    return pairs(true);
  }

  static Stream<Arguments> rest() {
    return pairs(false);
  }

  @ParameterizedTest
  @MethodSource("quick")
  void neverWorseThanAlone(Layout layout, RealAnalyzer analyzer) throws IOException {
    OpenedProject project = projectOf(layout);
    Visit alone = visit(analyzer.alone(), editor -> {}, analyzer, project);
    Visit wrapped = visit(analyzer.wrapped(), TestEditor::awaitReady, analyzer, project);

    assertThat(wrapped.messages).isSubsetOf(alone.messages);
    for (int i = 0; i < project.probes.size(); i++) {
      Probe probe = project.probes.get(i);
      Seen before = alone.files.get(i);
      Seen after = wrapped.files.get(i);
      boolean expected = probe.analyzers().contains(analyzer);
      if (expected) {
        assertThat(after.members).as(probe.code()).contains(probe.member());
        // basedpyright says of any untyped package that it has no stubs, once it has found it.
        assertThat(after.diagnostics)
            .as(probe.code())
            .noneMatch(line -> line.startsWith("1:") && !line.endsWith("reportMissingTypeStubs"));
      }
      if (!expected || before.members.contains(probe.member())) {
        assertThat(before.members).as(probe.code()).isSubsetOf(after.members);
      }
      List<String> allowed = new ArrayList<>(before.diagnostics);
      if (allowed.contains("1: reportMissingImports")) {
        // Finding the package turns that error into this notice.
        allowed.add("1: reportMissingTypeStubs");
      }
      assertThat(after.diagnostics).as(probe.code()).isSubsetOf(allowed);
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("rest")
  void norInTheRestOfTheMatrix(Layout layout, RealAnalyzer analyzer) throws IOException {
    neverWorseThanAlone(layout, analyzer);
  }

  private static Stream<Arguments> pairs(boolean quick) {
    return Stream.of(Layout.values())
        .flatMap(
            layout ->
                Stream.of(RealAnalyzer.values())
                    .filter(analyzer -> layout.quick.contains(analyzer) == quick)
                    .map(analyzer -> Arguments.of(layout, analyzer)));
  }

  private static OpenedProject projectOf(Layout layout) throws IOException {
    if (!created.containsKey(layout)) {
      Path root = Files.createDirectories(shared.resolve(layout.name()).resolve("my project"));
      var project = new OpenedProject(root);
      layout.create(project);
      created.put(layout, project);
    }
    return created.get(layout);
  }

  private static Visit visit(
      Launch launch, Consumer<TestEditor> started, RealAnalyzer analyzer, OpenedProject project) {
    try (var editor =
        new TestEditor(new Launch(launch.command(), project.variables), project.root)) {
      project.editorsInterpreter.ifPresent(python -> analyzer.chooseInterpreter(editor, python));
      started.accept(editor.folders(project.folders).initialize());
      List<Seen> files = new ArrayList<>();
      for (Probe probe : project.probes) {
        String uri = probe.file().toUri().toString();
        JsonObject cursor = editor.open(uri, UNDEFINED + "\n" + probe.code() + "$0\n");
        if (analyzer != RealAnalyzer.JEDI && analyzer != RealAnalyzer.PYLSP) {
          eventually(
              () -> assertThat(diagnostics(editor, probe)).anyMatch(it -> it.startsWith("0:")));
        }
        files.add(new Seen(editor.complete(cursor).members(), diagnostics(editor, probe)));
      }
      editor.quit();
      return new Visit(files, editor.server.shown());
    }
  }

  /** The latest, as "line: code", but for the last line, which is unfinished. */
  private static List<String> diagnostics(TestEditor editor, Probe probe) {
    String lastLine = probe.code().lines().count() + ":";
    return editor.server.received("textDocument/publishDiagnostics").stream()
        .filter(message -> text(message, "params.uri").equals(probe.file().toUri().toString()))
        .reduce((earlier, later) -> later)
        .stream()
        .flatMap(message -> at(message, "params.diagnostics").getAsJsonArray().asList().stream())
        .map(each -> text(each, "range.start.line") + ": " + text(each, "code"))
        .filter(line -> !line.startsWith(lastLine))
        .toList();
  }
}
