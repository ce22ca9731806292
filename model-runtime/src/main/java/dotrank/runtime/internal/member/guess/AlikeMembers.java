package dotrank.runtime.internal.member.guess;

import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.parser.Facet;
import dotrank.runtime.internal.parser.FacetValues;
import dotrank.runtime.internal.project.ProjectView;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the members that occur at dots like the cursor's, for guessing. */
final class AlikeMembers {
  private AlikeMembers() {}

  /** How often each shares this facet with the cursor: in the file, and then in the project. */
  static List<Map<String, Integer>> counts(FileView file, ProjectView project, Facet asked) {
    char value = file.context().site().facets().get(asked);
    if (value == FacetValues.ABSENT) {
      return List.of();
    }
    Facet answering = asked == Facet.OTHER_OWNER ? Facet.OWNER : asked;
    Map<String, Integer> inFile = new HashMap<>();
    for (int i = 0; i < file.size(); i++) {
      if (file.get(i).get(answering) == value) {
        inFile.merge(file.get(i).text(), 1, Integer::sum);
      }
    }
    return List.of(inFile, project.membersWith(answering, value));
  }

  static Stream<String> commonestFirst(Map<String, Integer> counts, Predicate<String> kept) {
    return counts.entrySet().stream()
        .filter(entry -> kept.test(entry.getKey()))
        .sorted(
            Map.Entry.<String, Integer>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey);
  }
}
