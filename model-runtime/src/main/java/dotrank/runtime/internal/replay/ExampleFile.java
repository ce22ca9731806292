package dotrank.runtime.internal.replay;

import dotrank.runtime.Candidate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One source file and what an analyzer offered at some of its dots. It holds no signals: they are
 * computed from the text, so new ones need no new labelling.
 *
 * @param path relative to the project, with forward slashes
 * @param lists the distinct candidate lists, each in the analyzer's order
 */
public record ExampleFile(String path, String text, List<List<Candidate>> lists, List<Label> dots) {
  public ExampleFile {
    Objects.requireNonNull(path);
    Objects.requireNonNull(text);
    for (Label label : dots) {
      Objects.checkIndex(label.list(), lists.size());
    }
  }

  /** What the analyzer offered at each labelled dot, as an index into the lists, by offset. */
  public Map<Integer, Integer> listsByOffset() {
    Map<Integer, Integer> byOffset = new HashMap<>();
    dots.forEach(label -> byOffset.put(label.at(), label.list()));
    return byOffset;
  }

  /**
   * One labelled dot.
   *
   * @param at the offset just after the dot, in UTF-16 units
   * @param list an index into the file's lists
   */
  public record Label(int at, String receiver, String member, int list) {}
}
