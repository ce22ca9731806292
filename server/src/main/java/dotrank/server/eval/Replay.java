package dotrank.server.eval;

import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.Model;
import dotrank.runtime.Project;
import dotrank.runtime.Suggestion;
import dotrank.runtime.dataset.ExampleFile;
import dotrank.runtime.dataset.LabelledDot;
import dotrank.runtime.dataset.ReplayedDot;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Ranks the labelled dots of one project through the API that the server uses. The model is given
 * only the text as it was when the dot had just been typed.
 */
public record Replay(Model model, Project project, String name, Path root) {
  /** How many suggestions a miss is listed with. */
  private static final int SHOWN = 3;

  List<Outcome> of(ExampleFile file) {
    return file.replay().stream().map(labelled -> of(file, labelled)).toList();
  }

  private Outcome of(ExampleFile file, LabelledDot labelled) {
    ReplayedDot dot = labelled.dot();
    List<AnalyzerItem> offered = labelled.offered();
    List<Suggestion> ranked =
        model.prepare(dot.toDot(), project, root.resolve(file.path())).suggest(offered);
    List<String> names = offered.stream().map(AnalyzerItem::name).toList();
    List<String> lines = file.text().substring(0, dot.offset()).lines().toList();
    String line = lines.get(lines.size() - 1);
    String member = dot.member();
    return new Outcome(
        name,
        file.path() + ":" + lines.size() + ":" + (line.codePointCount(0, line.length()) + 1),
        line.strip(),
        member,
        dot.receiverKind(),
        offered.isEmpty(),
        ranked.stream().map(Suggestion::name).toList().indexOf(member) + 1,
        names.indexOf(member) + 1,
        byRecency(names, labelled.earlier()).indexOf(member) + 1,
        List.copyOf(ranked.subList(0, Math.min(SHOWN, ranked.size()))));
  }

  /** The members used last in the file come first. With nothing offered, they are the guesses. */
  static List<String> byRecency(List<String> offered, List<ReplayedDot> earlier) {
    Set<String> order = new LinkedHashSet<>();
    for (int i = earlier.size() - 1; i >= 0; i--) {
      order.add(earlier.get(i).member());
    }
    if (!offered.isEmpty()) {
      order.retainAll(Set.copyOf(offered));
    }
    order.addAll(offered);
    return List.copyOf(order);
  }
}
