package dotrank.runtime;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToIntBiFunction;

/** Prints what a model sees at each cursor of a project. It uses only the released API. */
final class SignalTable {
  private static final String CURSOR = "$0";

  /**
   * What a model sees of one list.
   *
   * @param cues by name, in the model's order
   * @param value of a signal for a candidate, both by name
   */
  record Seen(
      List<String> candidates,
      Map<String, String> cues,
      List<String> signals,
      ToIntBiFunction<String, String> value) {}

  private record PythonFile(String path, List<Candidate> members, String marked) {
    static PythonFile parse(String block) {
      String[] headingAndText = block.split("\n", 2);
      String[] words = headingAndText[0].split(":? ", -1);
      List<Candidate> members = new ArrayList<>();
      for (int i = 1; i < words.length; i++) {
        String[] nameAndKind = words[i].split(":", 2);
        members.add(new Candidate(nameAndKind[0], Integer.parseInt(nameAndKind[1])));
      }
      return new PythonFile(words[0], members, headingAndText[1]);
    }

    String text() {
      return marked.replace(CURSOR, "");
    }
  }

  private SignalTable() {}

  /** {@code look} is given no candidates for the guesses. */
  static String of(
      Model model, String projectText, Path root, BiFunction<Ranking, List<Candidate>, Seen> look)
      throws IOException, InterruptedException {
    List<PythonFile> files =
        List.of(projectText.split("(?m)^--- ", -1)).stream()
            .skip(1)
            .map(PythonFile::parse)
            .toList();
    for (PythonFile file : files) {
      Files.createDirectories(root.resolve(file.path).getParent());
      Files.writeString(root.resolve(file.path), file.text());
    }
    List<String> tables = new ArrayList<>();
    try (Project project = Project.start()) {
      project.configure(List.of(root), List.of());
      project.awaitReady();
      for (PythonFile file : files) {
        if (file.marked.contains(CURSOR)) {
          Dot dot = Source.of(file.text()).dotAt(file.marked.indexOf(CURSOR)).orElseThrow();
          Ranking ranking = model.prepare(dot, project, root.resolve(file.path));
          tables.add(table(file, "the analyzer's list", look.apply(ranking, file.members)));
          tables.add(table(file, "guesses", look.apply(ranking, List.of())));
        }
      }
    }
    return String.join("\n", tables);
  }

  private static String table(PythonFile file, String title, Seen seen) {
    List<String> columns =
        file.members.stream().map(Candidate::name).filter(seen.candidates::contains).toList();
    var out = new StringBuilder("=== " + file.path + ": " + title + "\n");
    out.append("candidates: ").append(String.join(" ", seen.candidates)).append('\n');
    seen.cues.forEach((cue, value) -> out.append("cue " + cue + ": " + value + "\n"));
    out.append(row("", columns, columns));
    for (String signal : seen.signals) {
      List<String> cells =
          columns.stream().map(name -> "" + seen.value.applyAsInt(signal, name)).toList();
      if (!cells.stream().allMatch("0"::equals)) {
        out.append(row(signal, columns, cells));
      }
    }
    return out.toString();
  }

  private static String row(String label, List<String> columns, List<String> cells) {
    List<String> padded = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      padded.add(("%" + columns.get(i).length() + "s").formatted(cells.get(i)));
    }
    return padded.stream().collect(joining(" ", "%-52s".formatted(label), "\n"));
  }
}
