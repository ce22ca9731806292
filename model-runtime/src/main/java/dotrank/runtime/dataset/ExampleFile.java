package dotrank.runtime.dataset;

import dotrank.runtime.AnalyzerItem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One source file and what an analyzer offered at some of its dots and words. It holds no signals:
 * they are computed from the text, so new ones need no new labelling.
 *
 * @param path relative to the project, with forward slashes
 * @param before the text before an edit, or null if that was the same
 * @param lists the distinct candidate lists, each in the analyzer's order
 * @param words absent in a file that holds only dots
 */
public record ExampleFile(
    String path,
    String text,
    @Nullable String before,
    List<List<AnalyzerItem>> lists,
    List<Label> dots,
    WordLabels words) {
  public ExampleFile(String path, String text, List<List<AnalyzerItem>> lists, List<Label> dots) {
    this(path, text, null, lists, dots, WordLabels.NONE);
  }

  public ExampleFile {
    Objects.requireNonNull(path);
    Objects.requireNonNull(text);
    words = Objects.requireNonNullElse(words, WordLabels.NONE);
    for (Label label : dots) {
      Objects.checkIndex(label.list(), lists.size());
    }
  }

  /** Where the labelled dots are. */
  public List<Integer> offsets() {
    return dots.stream().map(Label::at).toList();
  }

  /** The same file, as the result of an edit of that text. */
  public ExampleFile editedFrom(String earlier) {
    return new ExampleFile(path, text, earlier.equals(text) ? null : earlier, lists, dots, words);
  }

  public ExampleFile with(WordLabels labelled) {
    return new ExampleFile(path, text, before, lists, dots, labelled);
  }

  public String textBefore() {
    return before == null ? text : before;
  }

  /** The labelled dots, in the order of the text. */
  public List<LabelledDot> replay() {
    Map<Integer, Integer> listAt = new HashMap<>();
    dots.forEach(label -> listAt.put(label.at(), label.list()));
    List<LabelledDot> labelled = new ArrayList<>();
    for (ReplayedDot dot : ReplayedDot.allIn(text)) {
      Integer list = listAt.get(dot.offset());
      if (list != null) {
        labelled.add(new LabelledDot(dot, lists.get(list)));
      }
    }
    return labelled;
  }

  /**
   * One labelled dot.
   *
   * @param at the offset just after the dot, in UTF-16 units
   * @param list an index into the file's lists
   */
  public record Label(int at, String receiver, String member, int list) {}
}
