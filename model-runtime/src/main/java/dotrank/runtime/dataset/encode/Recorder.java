package dotrank.runtime.dataset.encode;

import com.carrotsearch.hppc.IntHashSet;
import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.project.ProjectView;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.NameCache;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sends one task's labelled words through the pipeline that serves, and writes what it would see.
 */
interface Recorder {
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
}
