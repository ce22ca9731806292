package dotrank.server.eval;

import dotrank.runtime.dataset.AddedWord;
import dotrank.runtime.dataset.FileEdit;
import dotrank.runtime.dataset.ReplayedWord;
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
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.ObjectId;

/**
 * The words of one commit that are replayed. The same history always gives the same samples.
 *
 * @param changes in the order in which they are typed
 * @param words the chosen ones, by path
 */
record CommitSample(Commit commit, List<Change> changes, Map<String, List<ChosenWord>> words) {
  /** A commit that adds more lines of code was mostly generated, moved or pasted. */
  static final int MOST_ADDED_LINES = 400;

  /** The words of one edit are much alike, so more of them would make the intervals too narrow. */
  private static final int MOST_IN_A_FILE = 4;

  /** At most so many words of each kind from the last commits, the oldest commit first. */
  static List<CommitSample> of(
      GitRepository repository, Path folder, int commits, List<WordKind> kinds, int most, Consumer<String> warnings)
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
      all.add(of(repository, commit, kinds));
    }
    Collections.reverse(all);
    List<CommitSample> chosen = uniform(all, most);
    if (chosen.isEmpty()) {
      throw new EvalException(
          "found no %s that the last %d commits of %s add, leaving out those of over %d lines; give --history more commits"
              .formatted(WordKind.describe(kinds), all.size(), folder, MOST_ADDED_LINES));
    }
    return chosen;
  }

  int size() {
    return ChosenWord.count(words);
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

  private static CommitSample of(GitRepository repository, Commit commit, List<WordKind> kinds) throws IOException {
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
    Map<String, List<ChosenWord>> words = new LinkedHashMap<>();
    edits.forEach((path, edit) -> words.put(path, aFew(edit, kinds, commit.id().name() + path)));
    return new CommitSample(commit, changes, words);
  }

  private static List<ChosenWord> aFew(FileEdit edit, List<WordKind> kinds, String seed) {
    List<AddedWord> added = wordsOf(edit, kinds);
    List<ChosenWord> few = new ArrayList<>();
    for (WordKind kind : kinds) {
      List<Integer> offsets =
          added.stream()
              .map(AddedWord::word)
              .filter(word -> kind.includes(word, added))
              .map(ReplayedWord::offset)
              .collect(Collectors.toCollection(ArrayList::new));
      Collections.shuffle(offsets, new Random(seed.hashCode()));
      offsets.stream().limit(MOST_IN_A_FILE).sorted().forEach(at -> few.add(new ChosenWord(kind, at)));
    }
    return few;
  }

  /** At least those of these kinds. Finding the names would slow a run for members alone. */
  static List<AddedWord> wordsOf(FileEdit edit, List<WordKind> kinds) {
    return kinds.stream().allMatch(WordKind.MEMBERS::equals) ? edit.members() : edit.words();
  }

  private static List<CommitSample> uniform(List<CommitSample> all, int most) {
    Map<String, List<ChosenWord>> words = new LinkedHashMap<>();
    all.forEach(each -> each.words.forEach((path, some) -> words.put(each.key(path), some)));
    Map<String, List<ChosenWord>> chosen = ChosenWord.uniform(words, most);
    List<CommitSample> samples = new ArrayList<>();
    for (CommitSample each : all) {
      Map<String, List<ChosenWord>> kept = new HashMap<>();
      for (String path : each.words.keySet()) {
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
