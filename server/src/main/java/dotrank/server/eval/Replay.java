package dotrank.server.eval;

import dotrank.runtime.Candidate;
import dotrank.runtime.Dot;
import dotrank.runtime.Model;
import dotrank.runtime.Project;
import dotrank.runtime.Ranking;
import dotrank.runtime.Source;
import dotrank.runtime.Suggestion;
import dotrank.runtime.internal.replay.Access;
import dotrank.runtime.internal.replay.ExampleFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Ranks the labelled dots of one project through the API that the server uses. The model is given
 * only the text as it was when the dot had just been typed.
 */
public record Replay(Model model, Project project, String name, Path root) {
  private static final int SHOWN = 3;

  public List<Outcome> of(ExampleFile file) {
    Map<Integer, Integer> lists = file.listsByOffset();
    List<Access> accesses = Access.allIn(file.text());
    List<Outcome> outcomes = new ArrayList<>();
    for (int i = 0; i < accesses.size(); i++) {
      Integer list = lists.get(accesses.get(i).offset());
      if (list != null) {
        outcomes.add(of(file, accesses.get(i), accesses.subList(0, i), file.lists().get(list)));
      }
    }
    return outcomes;
  }

  private Outcome of(
      ExampleFile file, Access access, List<Access> earlier, List<Candidate> offered) {
    Dot dot = Source.of(access.textAsTyped()).dotAt(access.offset()).orElseThrow();
    Ranking ranking = model.prepare(dot, project, root.resolve(file.path()));
    List<Suggestion> ranked = offered.isEmpty() ? ranking.guess() : ranking.rank(offered);
    List<String> names = offered.stream().map(Candidate::name).toList();
    List<String> lines = file.text().substring(0, access.offset()).lines().toList();
    String line = lines.get(lines.size() - 1);
    String member = access.member();
    return new Outcome(
        name,
        file.path() + ":" + lines.size() + ":" + (line.codePointCount(0, line.length()) + 1),
        line.strip(),
        member,
        access.receiverKind(),
        offered.isEmpty(),
        ranked.stream().map(Suggestion::name).toList().indexOf(member) + 1,
        names.indexOf(member) + 1,
        byRecency(names, earlier).indexOf(member) + 1,
        List.copyOf(ranked.subList(0, Math.min(SHOWN, ranked.size()))));
  }

  /** The members used last in the file come first. With nothing offered, they are the guesses. */
  static List<String> byRecency(List<String> offered, List<Access> earlier) {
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
