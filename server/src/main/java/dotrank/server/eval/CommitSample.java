package dotrank.server.eval;

import dotrank.runtime.dataset.AddedLine;
import dotrank.runtime.dataset.AddedWord;
import dotrank.runtime.dataset.FileEdit;
import dotrank.runtime.dataset.ReplayedWord;
import dotrank.runtime.dataset.SourceTree;
import dotrank.server.batch.DotSample;
import dotrank.server.batch.EvalException;
import dotrank.server.batch.Progress;
import dotrank.server.eval.checkout.GitRepository;
import dotrank.server.eval.checkout.GitRepository.Change;
import dotrank.server.eval.checkout.GitRepository.Commit;
import dotrank.server.eval.checkout.WorkingCopy;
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

  /** Which words are wanted: at most so many of each kind, from the last so many commits. */
  record Request(int commits, List<WordKind> kinds, int most) {}

  /** The words of one file of a commit that a sample may take. */
  private record Eligible(String commit, String path, List<ChosenWord> words) {
    String key() {
      return commit + ":" + path;
    }
  }

  /** The oldest commit first. Reading them all is slow, so {@code kept} keeps what that finds. */
  static List<CommitSample> of(
      GitRepository repository, Path folder, Request request, AnswerCache kept, Progress progress)
      throws IOException {
    progress.prepare("Reading the history of " + DotSample.nameOf(folder), 0, "");
    GitRepository.Log log = repository.log(request.commits());
    String deepen = "fetch its history with `git fetch --unshallow`";
    if (log.commits().isEmpty()) {
      throw new EvalException(
          log.cutOff()
              ? folder + " is a shallow clone, and no commit has its parent; " + deepen
              : folder + " has no commits; commit its files, or leave --history out");
    }
    if (log.cutOff()) {
      progress.warn(
          "%s is a shallow clone, so only %d of %d commits can be replayed; %s"
              .formatted(folder, log.commits().size(), request.commits(), deepen));
    }
    List<Commit> commits = new ArrayList<>(log.commits());
    Collections.reverse(commits);
    List<CommitSample> chosen =
        uniform(
            repository,
            commits,
            eligibleIn(repository, commits, request.kinds(), kept, progress),
            request);
    if (chosen.isEmpty()) {
      throw new EvalException(
          "found no %s that the last %d commits of %s add, leaving out those of over %d lines; give --history more commits"
              .formatted(
                  WordKind.describe(request.kinds()), commits.size(), folder, MOST_ADDED_LINES));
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

  private static List<Change> changesOf(GitRepository repository, Commit commit)
      throws IOException {
    return repository.changes(commit, WorkingCopy::takes).stream()
        .sorted(Comparator.comparing(Change::path, FileEdit.FILE_ORDER))
        .toList();
  }

  /** Those of at least these kinds. */
  private static List<Eligible> eligibleIn(
      GitRepository repository,
      List<Commit> commits,
      List<WordKind> wanted,
      AnswerCache kept,
      Progress progress)
      throws IOException {
    List<WordKind> kinds =
        onlyMembers(wanted) || wanted.contains(WordKind.LINES) ? wanted : WordKind.SINGLE;
    String key =
        AnswerCache.key(
            commits.stream().map(each -> each.id().name()).toList(), repository.prefix(), kinds);
    Optional<Eligible[]> known = kept.get(key, Eligible[].class);
    if (known.isPresent()) {
      return List.of(known.get());
    }
    List<Eligible> all = new ArrayList<>();
    for (Commit commit : progress.over("Reading changes", commits, "commits")) {
      String id = commit.id().name();
      editsOf(repository, commit)
          .forEach((path, edit) -> all.add(new Eligible(id, path, aFew(edit, kinds, id + path))));
    }
    kept.putAsJson(key, all);
    return all;
  }

  /** By path, and none if the commit is too large. */
  private static Map<String, FileEdit> editsOf(GitRepository repository, Commit commit)
      throws IOException {
    Map<String, FileEdit> edits = new LinkedHashMap<>();
    int added = 0;
    for (Change change : changesOf(repository, commit)) {
      Optional<FileEdit> edit = editOf(repository, change);
      if (edit.isPresent()) {
        added += edit.get().addedLines();
        if (added > MOST_ADDED_LINES) {
          return Map.of();
        }
        edits.put(change.path(), edit.get());
      }
    }
    return edits;
  }

  private static List<ChosenWord> aFew(FileEdit edit, List<WordKind> kinds, String seed) {
    List<AddedWord> added = kinds.contains(WordKind.LINES) ? List.of() : wordsOf(edit, kinds);
    List<ChosenWord> few = new ArrayList<>();
    for (WordKind kind : kinds) {
      List<Integer> offsets =
          new ArrayList<>(
              kind == WordKind.LINES
                  ? edit.lines().stream().map(AddedLine::offset).toList()
                  : added.stream()
                      .map(AddedWord::word)
                      .filter(word -> kind.includes(word, added))
                      .map(ReplayedWord::offset)
                      .toList());
      Collections.shuffle(offsets, new Random(seed.hashCode()));
      offsets.stream()
          .limit(MOST_IN_A_FILE)
          .sorted()
          .forEach(at -> few.add(new ChosenWord(kind, at)));
    }
    return few;
  }

  /** At least those of these kinds. Finding the names would slow a run for members alone. */
  static List<AddedWord> wordsOf(FileEdit edit, List<WordKind> kinds) {
    return onlyMembers(kinds) ? edit.members() : edit.words();
  }

  private static boolean onlyMembers(List<WordKind> kinds) {
    return kinds.stream().allMatch(WordKind.MEMBERS::equals);
  }

  private static List<CommitSample> uniform(
      GitRepository repository, List<Commit> commits, List<Eligible> all, Request request)
      throws IOException {
    Map<String, List<ChosenWord>> words = new LinkedHashMap<>();
    all.forEach(file -> words.put(file.key(), file.words));
    Map<String, List<ChosenWord>> chosen =
        ChosenWord.uniform(words, request.kinds(), request.most());
    Map<String, Map<String, List<ChosenWord>>> byCommit = new HashMap<>();
    for (Eligible file : all) {
      List<ChosenWord> some = chosen.get(file.key());
      if (some != null) {
        byCommit.computeIfAbsent(file.commit, id -> new HashMap<>()).put(file.path, some);
      }
    }
    List<CommitSample> samples = new ArrayList<>();
    for (Commit commit : commits) {
      Map<String, List<ChosenWord>> byPath = byCommit.get(commit.id().name());
      if (byPath != null) {
        samples.add(new CommitSample(commit, changesOf(repository, commit), byPath));
      }
    }
    return samples;
  }
}
