package dotrank.runtime.dataset.encode;

import com.carrotsearch.hppc.IntHashSet;
import dotrank.runtime.dataset.AddedWord;
import dotrank.runtime.dataset.ExampleFile;
import dotrank.runtime.dataset.ExampleFolder;
import dotrank.runtime.dataset.FileEdit;
import dotrank.runtime.dataset.Scenario;
import dotrank.runtime.internal.library.Libraries;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.project.IndexedPath;
import dotrank.runtime.internal.project.ProjectIndex;
import dotrank.runtime.internal.project.ProjectView;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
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

    /** The words that its edit added, by their offsets. */
    Map<Integer, AddedWord> added() {
      return FileEdit.between(example.textBefore(), example.text()).wordsOfEachHunk().stream()
          .flatMap(List::stream)
          .collect(Collectors.toMap(each -> each.word().offset(), each -> each));
    }
  }

  private final Recorder recorder;
  private final List<File> files;
  private final Scenario scenario;
  private final Libraries libraries;
  private final Map<String, String> texts = new HashMap<>();
  private final ProjectIndex index = new ProjectIndex(path -> texts.getOrDefault(path, ""));
  private final IntHashSet newToProject = new IntHashSet();

  ProjectReplay(Recorder recorder, Collection<File> files, ExampleFolder.Contents contents) {
    this.recorder = recorder;
    this.files = new ArrayList<>(files);
    this.scenario = contents.scenario();
    List<Path> sites = contents.packages().stream().map(Path::of).toList();
    List<String> own =
        scenario == Scenario.FROM_TOP
            ? List.of()
            : contents.files().stream().map(ProjectReplay::packageOf).toList();
    libraries = Libraries.forTraining(sites, own);
    index.setLibraries(libraries);
  }

  private static String packageOf(String path) {
    return path.replaceFirst("^src/", "").split("[/.]", -1)[0];
  }

  void type() throws IOException {
    switch (scenario) {
      case FINISHED -> asFinished();
      case EDITED -> asEdited();
      case FROM_TOP -> {
        Libraries uncounted = Libraries.forTraining(List.of(), List.of());
        for (File file : files) {
          // A docstring would find itself among the installed examples.
          boolean isReference = ReferencePage.at(file.path()).isPresent();
          index.setLibraries(isReference ? uncounted : libraries);
          record(file, Recorder.Rest.HIDDEN, index);
        }
      }
    }
  }

  private void asFinished() throws IOException {
    Random random = new Random(files.size());
    if (recorder.growsProjects()) {
      Collections.shuffle(files, random);
      files.sort(Comparator.comparing(file -> FileEdit.isTest(file.path())));
    }
    List<File> later = new ArrayList<>();
    for (File file : files) {
      double lot = recorder.growsProjects() ? random.nextDouble() : 1;
      if (lot < GROWING + LONE) {
        record(file, Recorder.Rest.HIDDEN, lot < LONE ? lone() : index);
      } else {
        later.add(file);
      }
      put(file, file.parsed);
    }
    for (File file : later) {
      record(file, Recorder.Rest.FINISHED, index);
    }
  }

  private ProjectIndex lone() {
    var empty = new ProjectIndex();
    empty.setLibraries(libraries);
    return empty;
  }

  /** From the older version to the newer, a file at a time. */
  private void asEdited() throws IOException {
    files.sort(Comparator.comparing(File::path, FileEdit.FILE_ORDER));
    files.forEach(file -> recorder.declaredIn(file.parsed).forEach(newToProject::add));
    for (File file : files) {
      String before = file.example.before();
      if (!file.example.textBefore().isEmpty()) {
        ParsedFile older = before == null ? file.parsed : ParsedFile.of(before);
        recorder.knownIn(older).forEach(newToProject::remove);
        put(file, older, file.example.textBefore());
      }
    }
    for (File file : files) {
      record(file, Recorder.Rest.UNEDITED, index);
      recorder.declaredIn(file.parsed).forEach(newToProject::remove);
      put(file, file.parsed);
    }
  }

  private void put(File file, ParsedFile parsed) {
    put(file, parsed, file.example.text());
  }

  private void put(File file, ParsedFile parsed, String text) {
    texts.put(Path.of(file.path()).toString(), text);
    index.put(IndexedPath.of(Path.of(file.path())), parsed);
  }

  private void record(File file, Recorder.Rest rest, ProjectIndex seen) throws IOException {
    recorder.record(file, rest, ProjectView.from(Path.of(file.path()), seen), newToProject);
  }
}
