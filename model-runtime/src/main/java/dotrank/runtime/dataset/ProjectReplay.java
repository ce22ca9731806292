package dotrank.runtime.dataset;

import com.carrotsearch.hppc.IntHashSet;
import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.context.ParsedFile;
import dotrank.runtime.internal.index.IndexedPath;
import dotrank.runtime.internal.index.ProjectIndex;
import dotrank.runtime.internal.index.ProjectView;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** Types a project's labelled files in some order, and decides how much of it each of them sees. */
final class ProjectReplay {
  /**
   * The share of a finished project's files that are typed from the top while the project grows. If
   * all saw the finished project, a member would stand out just because its only use is the hidden
   * one. Not tuned.
   */
  private static final double GROWING = 0.55;

  /** The share that is seen without the project, so that a lone file ranks well. Not tuned. */
  private static final double LONE = 0.1;

  /** A file with its finished text parsed. */
  record File(ExampleFile example, ParsedFile parsed) {
    String path() {
      return example.path();
    }
  }

  private final DotEncoder.Shared shared;
  private final List<File> files;
  private final ProjectIndex index = new ProjectIndex();
  private final IntHashSet newToProject = new IntHashSet();

  ProjectReplay(DotEncoder.Shared shared, List<File> files) {
    this.shared = shared;
    this.files = new ArrayList<>(files);
  }

  /** Each dot with the text that the analyzer saw at it. */
  void asCut() throws IOException {
    files.forEach(this::finish);
    for (File file : files) {
      // The analyzer was asked at this very text, so nothing in its list is unwritten.
      var none = new UnwrittenMembers(ParsedFile.of(""), newToProject);
      encode(file, index, none, (dot, typed) -> dot.asTyped());
    }
  }

  void asScripts() throws IOException {
    for (File file : files) {
      encode(file, index, ReplayedDot::fromTop);
    }
  }

  void asFinished() throws IOException {
    Random random = new Random(files.size());
    Collections.shuffle(files, random);
    files.sort(Comparator.comparing(file -> FileEdit.isTest(file.path())));
    List<File> later = new ArrayList<>();
    for (File file : files) {
      double lot = random.nextDouble();
      if (lot < GROWING + LONE) {
        encode(file, lot < LONE ? new ProjectIndex() : index, ReplayedDot::fromTop);
      } else {
        later.add(file);
      }
      finish(file);
    }
    for (File file : later) {
      encode(file, index, ReplayedDot::inWholeFile);
    }
  }

  /** From the older version to the newer, a file at a time. */
  void asEdited() throws IOException {
    files.sort(Comparator.comparing(File::path, FileEdit.FILE_ORDER));
    for (File file : files) {
      UnwrittenMembers.declarationsIn(file.parsed).forEach(each -> newToProject.add(each.name()));
    }
    for (File file : files) {
      String before = file.example.before();
      ParsedFile older = before == null ? file.parsed : ParsedFile.of(before);
      UnwrittenMembers.occurrencesIn(older).forEach(each -> newToProject.remove(each.name()));
      if (!file.example.textBefore().isEmpty()) {
        index.put(IndexedPath.of(Path.of(file.path())), older);
      }
    }
    for (File file : files) {
      if (!file.example.dots().isEmpty()) {
        Map<Integer, AddedDot> added =
            FileEdit.between(file.example.textBefore(), file.example.text())
                .dotsOfEachHunk()
                .stream()
                .flatMap(List::stream)
                .collect(Collectors.toMap(each -> each.dot().offset(), each -> each));
        encode(
            new File(file.example.only(List.copyOf(added.keySet())), file.parsed),
            index,
            (dot, typed) -> Objects.requireNonNull(added.get(dot.offset())).view(typed));
      }
      UnwrittenMembers.declarationsIn(file.parsed)
          .forEach(each -> newToProject.remove(each.name()));
      finish(file);
    }
  }

  private void finish(File file) {
    index.put(IndexedPath.of(Path.of(file.path())), file.parsed);
  }

  private void encode(
      File file, ProjectIndex seen, BiFunction<ReplayedDot, String, FileView> viewOf)
      throws IOException {
    if (!file.example.dots().isEmpty()) {
      encode(file, seen, new UnwrittenMembers(file.parsed, newToProject), viewOf);
    }
  }

  private void encode(
      File file,
      ProjectIndex seen,
      UnwrittenMembers unwritten,
      BiFunction<ReplayedDot, String, FileView> viewOf)
      throws IOException {
    List<LabelledDot> dots = file.example.dots().isEmpty() ? List.of() : file.example.replay();
    if (!dots.isEmpty()) {
      ProjectView view = ProjectView.from(Path.of(file.path()), seen);
      new DotEncoder(shared, view, unwritten, file.example.text().hashCode()).encode(dots, viewOf);
    }
  }
}
