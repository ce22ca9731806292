package dotrank.runtime.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;

/** The change from one text of a file to another, as if its hunks were typed from the top. */
public final class FileEdit {
  private static final Pattern WORD = Pattern.compile("\\w+", Pattern.UNICODE_CHARACTER_CLASS);
  private static final Pattern WORD_OR_SIGN =
      Pattern.compile("\\w+|\\S", Pattern.UNICODE_CHARACTER_CLASS);

  /** Two lines that share so much of their words and signs are one, slightly edited. Not tuned. */
  private static final double ALIKE = 0.7;

  private static final Pattern TEST = Pattern.compile("(^|/)(tests?[/_.]|conftest\\.)|_tests?\\.");

  /** The order in which the files of a change are typed: by path, and tests last. */
  public static final Comparator<String> FILE_ORDER =
      Comparator.comparing(FileEdit::isTest).thenComparing(Comparator.naturalOrder());

  private final String before;
  private final String after;
  private final List<Edit> hunks;
  private final int[] oldLines;
  private final int[] newLines;

  private FileEdit(String before, String after, List<Edit> hunks) {
    this.before = before;
    this.after = after;
    this.hunks = hunks;
    this.oldLines = lineStarts(before);
    this.newLines = lineStarts(after);
  }

  /** A line whose only change is white space at its end, or another line end, is not added. */
  public static FileEdit between(String before, String after) {
    return new FileEdit(
        before,
        after,
        new HistogramDiff()
            .diff(
                RawTextComparator.WS_IGNORE_TRAILING,
                new RawText(before.getBytes(UTF_8)),
                new RawText(after.getBytes(UTF_8))));
  }

  public int addedLines() {
    return hunks.stream().mapToInt(Edit::getLengthB).sum();
  }

  /**
   * The words of one commit's added lines, in order. One that also stands in a removed line is left
   * out: it was moved or reformatted, and not typed.
   */
  public List<AddedWord> words() {
    return typedAmong(byOffset(ReplayedWord.allIn(after)));
  }

  /** The members among {@link #words}, which are quicker to find. */
  public List<AddedWord> members() {
    return typedAmong(byOffset(ReplayedDot.allIn(after).stream().map(ReplayedWord::of).toList()));
  }

  /**
   * The added lines of code that were typed: neither moved, nor a slight edit of a removed line.
   */
  public List<AddedLine> lines() {
    List<Set<String>> removed =
        hunks.stream()
            .flatMap(hunk -> removedBy(hunk).lines())
            .map(FileEdit::wordsAndSigns)
            .toList();
    var scanner = new LineScanner(after);
    List<AddedLine> lines = new ArrayList<>();
    for (Edit hunk : hunks) {
      var shared = new Hunk(newLines[hunk.getEndB()], before, oldLines[hunk.getEndA()]);
      for (int line = hunk.getBeginB(); line < hunk.getEndB(); line++) {
        Set<String> own = wordsAndSigns(after.substring(newLines[line], newLines[line + 1]));
        if (removed.stream().noneMatch(other -> areAlike(own, other))) {
          scanner.between(newLines[line], newLines[line + 1], shared).ifPresent(lines::add);
        }
      }
    }
    return lines;
  }

  private static Set<String> wordsAndSigns(String line) {
    return WORD_OR_SIGN.matcher(line).results().map(MatchResult::group).collect(Collectors.toSet());
  }

  private static boolean areAlike(Set<String> one, Set<String> other) {
    return 2 * one.stream().filter(other::contains).count() >= ALIKE * (one.size() + other.size());
  }

  private List<AddedWord> typedAmong(NavigableMap<Integer, ReplayedWord> all) {
    Set<String> removed = wordsIn(hunks.stream().map(this::removedBy));
    return hunks.stream()
        .flatMap(hunk -> wordsOf(hunk, all, word -> !removed.contains(word.name())).stream())
        .toList();
  }

  /**
   * The same for a change that spans many commits, such as a release, by hunk. So many lines are
   * removed there that most common words stand in one, and a model would learn that they are never
   * typed. So a word is left out only if its own hunk removes it, or if its line was moved.
   */
  public List<List<AddedWord>> wordsOfEachHunk() {
    Set<String> removedLines =
        hunks.stream()
            .flatMap(hunk -> removedBy(hunk).lines())
            .map(String::strip)
            .collect(Collectors.toSet());
    NavigableMap<Integer, ReplayedWord> all = byOffset(ReplayedWord.allIn(after));
    List<List<AddedWord>> added = new ArrayList<>();
    for (Edit hunk : hunks) {
      Set<String> removed = wordsIn(Stream.of(removedBy(hunk)));
      added.add(
          wordsOf(
              hunk,
              all,
              word -> !removed.contains(word.name()) && !removedLines.contains(lineOf(word))));
    }
    return added;
  }

  private List<AddedWord> wordsOf(
      Edit hunk, NavigableMap<Integer, ReplayedWord> all, Predicate<ReplayedWord> typed) {
    int start = newLines[hunk.getBeginB()];
    int end = newLines[hunk.getEndB()];
    var shared = new Hunk(end, before, oldLines[hunk.getEndA()]);
    return all.subMap(start, end).values().stream()
        .filter(typed)
        .map(word -> new AddedWord(word, shared))
        .toList();
  }

  private static NavigableMap<Integer, ReplayedWord> byOffset(List<ReplayedWord> words) {
    NavigableMap<Integer, ReplayedWord> sorted = new TreeMap<>();
    words.forEach(word -> sorted.put(word.offset(), word));
    return sorted;
  }

  private String removedBy(Edit hunk) {
    return before.substring(oldLines[hunk.getBeginA()], oldLines[hunk.getEndA()]);
  }

  private String lineOf(ReplayedWord word) {
    int end = after.indexOf('\n', word.offset());
    return after
        .substring(after.lastIndexOf('\n', word.offset() - 1) + 1, end < 0 ? after.length() : end)
        .strip();
  }

  private static Set<String> wordsIn(Stream<String> texts) {
    return texts
        .flatMap(text -> WORD.matcher(text).results().map(MatchResult::group))
        .collect(Collectors.toSet());
  }

  public static boolean isTest(String path) {
    return TEST.matcher(path).find();
  }

  /** Lines end at line feeds, as they do for the diff. The last entry is the text's end. */
  private static int[] lineStarts(String text) {
    return IntStream.rangeClosed(0, text.length())
        .filter(i -> i == 0 || i == text.length() || text.charAt(i - 1) == '\n')
        .toArray();
  }
}
