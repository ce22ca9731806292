package dotrank.server.eval;

import dotrank.runtime.dataset.AddedDot;
import dotrank.runtime.dataset.FileEdit;
import dotrank.runtime.dataset.SourceTree;
import dotrank.server.eval.GitRepository.Change;
import dotrank.server.eval.GitRepository.Commit;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import org.eclipse.jgit.lib.ObjectId;

/**
 * The dots of one commit that are replayed. The same history always gives the same samples.
 *
 * @param changes in the order in which they are typed
 * @param dots the offsets of the chosen dots, by path
 */
record CommitSample(Commit commit, List<Change> changes, Map<String, List<Integer>> dots) {
  /** A commit that adds more lines of code was mostly generated, moved or pasted. */
  static final int MOST_ADDED_LINES = 400;

  /** The dots of one edit are much alike, so more of them would make the intervals too narrow. */
  private static final int MOST_IN_A_FILE = 4;

  /** At most so many dots of the last commits, the oldest commit first. */
  static List<CommitSample> of(
      GitRepository repository, Path folder, int commits, int most, Consumer<String> warnings)
      throws IOException {
    GitRepository.Log log = repository.log(commits);
    String deepen = "fetch its history with `git fetch --unshallow`";
    if (log.commits().isEmpty()) {
      throw new EvalException(
          log.cutOff()
              ? folder + " is a shallow clone, and no commit has its parent; " + deepen
              : folder + " has no commits; commit its files, or leave --history out");
    }
    if (log.cutOff()) {
      warnings.accept(
          "%s is a shallow clone, so only %d of %d commits can be replayed; %s"
              .formatted(folder, log.commits().size(), commits, deepen));
    }
    List<CommitSample> all = new ArrayList<>();
    for (Commit commit : log.commits()) {
      all.add(of(repository, commit));
    }
    Collections.reverse(all);
    List<CommitSample> chosen = uniform(all, most);
    if (chosen.isEmpty()) {
      throw new EvalException(
          "found no member access that the last %d commits of %s add, leaving out those of over %d lines; give --history more commits"
              .formatted(all.size(), folder, MOST_ADDED_LINES));
    }
    return chosen;
  }

  int size() {
    return dots.values().stream().mapToInt(List::size).sum();
  }

  /** The edit, unless the file is gone, lies outside the project, or is not readable code. */
  static Optional<FileEdit> editOf(GitRepository repository, Change change) throws IOException {
    String prefix = repository.prefix();
    if (change.after().equals(GitRepository.NO_CONTENT)
        || change.after().equals(change.before())
        || !change.path().startsWith(prefix)
        || !SourceTree.wouldHold(
            change.path().substring(prefix.length()),
            Math.max(repository.size(change.before()), repository.size(change.after())))) {
      return Optional.empty();
    }
    Optional<String> before = text(repository, change.oldPath(), change.before());
    Optional<String> after = text(repository, change.path(), change.after());
    return before.flatMap(old -> after.map(now -> FileEdit.between(old, now)));
  }

  private static Optional<String> text(GitRepository repository, String path, ObjectId content)
      throws IOException {
    if (repository.size(content) == 0) {
      return Optional.of("");
    }
    try (InputStream in = repository.open(content)) {
      try {
        return Optional.of(SourceTree.read(path, in));
      } catch (IOException binaryOrBroken) {
        return Optional.empty();
      }
    }
  }

  private static CommitSample of(GitRepository repository, Commit commit) throws IOException {
    List<Change> changes =
        repository.changes(commit, WorkingCopy::takes).stream()
            .sorted(Comparator.comparing(Change::path, FileEdit.FILE_ORDER))
            .toList();
    Map<String, FileEdit> edits = new LinkedHashMap<>();
    int added = 0;
    for (Change change : changes) {
      Optional<FileEdit> edit = editOf(repository, change);
      if (edit.isPresent()) {
        added += edit.get().addedLines();
        if (added > MOST_ADDED_LINES) {
          return new CommitSample(commit, List.of(), Map.of());
        }
        edits.put(change.path(), edit.get());
      }
    }
    Map<String, List<Integer>> dots = new LinkedHashMap<>();
    edits.forEach((path, edit) -> dots.put(path, aFew(edit.dots(), commit.id().name() + path)));
    return new CommitSample(commit, changes, dots);
  }

  private static List<Integer> aFew(List<AddedDot> dots, String seed) {
    List<Integer> offsets =
        new ArrayList<>(dots.stream().map(each -> each.dot().offset()).toList());
    Collections.shuffle(offsets, new Random(seed.hashCode()));
    return offsets.stream().limit(MOST_IN_A_FILE).sorted().toList();
  }

  private static List<CommitSample> uniform(List<CommitSample> all, int most) {
    Map<String, List<Integer>> dots = new LinkedHashMap<>();
    all.forEach(each -> each.dots.forEach((path, offsets) -> dots.put(each.key(path), offsets)));
    Map<String, List<Integer>> chosen = DotSample.uniform(dots, most);
    List<CommitSample> samples = new ArrayList<>();
    for (CommitSample each : all) {
      Map<String, List<Integer>> kept = new HashMap<>();
      for (String path : each.dots.keySet()) {
        Optional.ofNullable(chosen.get(each.key(path))).ifPresent(some -> kept.put(path, some));
      }
      if (!kept.isEmpty()) {
        samples.add(new CommitSample(each.commit, each.changes, kept));
      }
    }
    return samples;
  }

  private String key(String path) {
    return commit.id().name() + ":" + path;
  }
}
