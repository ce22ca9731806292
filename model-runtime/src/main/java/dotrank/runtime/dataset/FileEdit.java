package dotrank.runtime.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;

/** The change from one text of a file to another, as if its hunks were typed from the top. */
public final class FileEdit {
  private static final Pattern WORD = Pattern.compile("\\w+", Pattern.UNICODE_CHARACTER_CLASS);
  private static final Pattern TEST = Pattern.compile("(^|/)(tests?[/_.]|conftest\\.)|_tests?\\.");

  /** The order in which the files of a change are typed: by path, and tests last. */
  public static final Comparator<String> FILE_ORDER =
      Comparator.comparing(FileEdit::isTest).thenComparing(Comparator.naturalOrder());

  private final String before;
  private final String after;
  private final List<Edit> hunks;

  private FileEdit(String before, String after, List<Edit> hunks) {
    this.before = before;
    this.after = after;
    this.hunks = hunks;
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
   * The dots of the added lines, in order. A member that also stands in a removed line is left out:
   * it was moved or reformatted, and not typed.
   */
  public List<AddedDot> dots() {
    if (addedLines() == 0) {
      return List.of();
    }
    int[] oldLines = lineStarts(before);
    int[] newLines = lineStarts(after);
    Set<String> removed =
        hunks.stream()
            .map(hunk -> before.substring(oldLines[hunk.getBeginA()], oldLines[hunk.getEndA()]))
            .flatMap(lines -> WORD.matcher(lines).results().map(MatchResult::group))
            .collect(Collectors.toSet());
    List<ReplayedDot> all = ReplayedDot.allIn(after);
    List<AddedDot> added = new ArrayList<>();
    int next = 0;
    for (Edit hunk : hunks) {
      int start = newLines[hunk.getBeginB()];
      int end = newLines[hunk.getEndB()];
      var shared = new AddedDot.Hunk(end, before, oldLines[hunk.getEndA()]);
      for (; next < all.size() && all.get(next).offset() <= end; next++) {
        ReplayedDot dot = all.get(next);
        if (dot.offset() > start && !removed.contains(dot.member())) {
          added.add(new AddedDot(dot, shared));
        }
      }
    }
    return added;
  }

  static boolean isTest(String path) {
    return TEST.matcher(path).find();
  }

  /** Lines end at line feeds, as they do for the diff. The last entry is the text's end. */
  private static int[] lineStarts(String text) {
    return IntStream.rangeClosed(0, text.length())
        .filter(i -> i == 0 || i == text.length() || text.charAt(i - 1) == '\n')
        .toArray();
  }
}
