package dotrank.it;

import static dotrank.it.TestEditor.CURSOR;

import dotrank.runtime.Candidate;
import dotrank.runtime.Dot;
import dotrank.runtime.Model;
import dotrank.runtime.Project;
import dotrank.runtime.Ranking;
import dotrank.runtime.Source;
import dotrank.runtime.Suggestion;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a model says of a snippet. It uses only the released API, so any release can run it. */
final class ProbabilityTable {
  private ProbabilityTable() {}

  /** Keyed as the rows of {@code probabilities.csv} are: case, setting, list and name. */
  static Map<String, Suggestion> of(Model model, SnippetCase example, Path root)
      throws InterruptedException {
    String snippet = example.snippet();
    Dot dot = Source.of(snippet.replace(CURSOR, "")).dotAt(snippet.indexOf(CURSOR)).orElseThrow();
    Map<String, Suggestion> rows = new LinkedHashMap<>();
    add(rows, example, "lone", model.prepare(dot));
    example.writeOtherFiles(root);
    try (Project project = Project.start()) {
      project.configure(List.of(root), List.of());
      project.awaitReady();
      add(rows, example, "project", model.prepare(dot, project, root.resolve(example.path())));
    }
    return rows;
  }

  private static void add(
      Map<String, Suggestion> rows, SnippetCase example, String setting, Ranking ranking) {
    List<Candidate> members =
        example.note("members").stream()
            .map(member -> member.split(":", 2))
            .map(nameAndKind -> new Candidate(nameAndKind[0], Integer.parseInt(nameAndKind[1])))
            .toList();
    String key = example.name() + "," + setting;
    ranking.rank(members).forEach(each -> rows.put(key + ",rank," + each.name(), each));
    ranking.guess().forEach(each -> rows.put(key + ",guess," + each.name(), each));
  }
}
