package dotrank.runtime.dataset.encode;

import com.carrotsearch.hppc.IntHashSet;
import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.project.ProjectView;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.NameCache;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sends one task's labelled words through the pipeline that serves, and writes what it would see.
 */
interface Recorder {
  /** The share of lists in which some names are demoted. Not tuned. */
  double WITH_DEMOTED = 0.08;

  /** What a word sees of the rest of its file. */
  enum Rest {
    /** Nothing. */
    HIDDEN,
    /** All after its function. */
    FINISHED,
    /** The text as it was before the edit. */
    UNEDITED
  }

  /** {@code newToProject} has the hashes of the names that only files still to be typed declare. */
  void record(ProjectReplay.File file, Rest rest, ProjectView project, IntHashSet newToProject)
      throws IOException;

  /** The hashes of the names that a file gives the analyzer to offer. */
  IntStream declaredIn(ParsedFile file);

  /** The hashes of the names that a file shows to exist already. */
  IntStream knownIn(ParsedFile file);

  /** Whether most files of a finished project are typed while it grows. */
  boolean growsProjects();

  /** Describes the arrays, which finishes them. */
  void finish() throws IOException;

  static List<CandidateName> namesOf(List<AnalyzerItem> items, NameCache known) {
    return items.stream()
        .map(
            item ->
                known.of(
                    item.name(),
                    item.kind(),
                    item.deprecated(),
                    item.reExported(),
                    item.keywordArgument(),
                    item.importedFrom()))
        .toList();
  }

  /**
   * At times, the list with some of the {@code rivals} moved to its end. Analyzers do that to names
   * that they advise against, of which the corpus has too few.
   */
  static <T> List<T> withDemoted(List<T> offered, Predicate<T> rivals, Random random) {
    if (random.nextDouble() >= WITH_DEMOTED) {
      return offered;
    }
    Map<Boolean, List<T>> parts =
        offered.stream()
            .collect(Collectors.partitioningBy(it -> rivals.test(it) && random.nextInt(3) == 0));
    return Stream.of(false, true).map(parts::get).flatMap(List::stream).toList();
  }
}
