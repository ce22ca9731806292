package dotrank.runtime.dataset;

import dotrank.runtime.AnalyzerItem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What an analyzer offered at some words of a file that are no members.
 *
 * @param items the distinct items of all lists, since lists overlap but are seldom equal
 */
public record WordLabels(List<AnalyzerItem> items, List<Label> labels) {
  public static final WordLabels NONE = new WordLabels(List.of(), List.of());

  /**
   * A word to ask at.
   *
   * @param at the offset at which it starts, in UTF-16 units
   * @param letters how many of its letters are typed
   * @param unimported whether its import is taken out of the file
   */
  public record Question(int at, int letters, boolean unimported) {}

  /** {@code list} has those of the items that fit the letters, in the analyzer's order. */
  public record Label(Question word, List<Integer> list) {}

  public WordLabels {
    for (Label label : labels) {
      Objects.requireNonNull(label.word);
      label.list.forEach(item -> Objects.checkIndex(item, items.size()));
    }
  }

  public static WordLabels of(List<Question> questions, List<List<AnalyzerItem>> lists) {
    Map<AnalyzerItem, Integer> numbers = new LinkedHashMap<>();
    List<Label> labels = new ArrayList<>();
    for (int i = 0; i < questions.size(); i++) {
      List<Integer> list = new ArrayList<>();
      for (AnalyzerItem item : lists.get(i)) {
        int next = numbers.size();
        list.add(numbers.computeIfAbsent(item, key -> next));
      }
      labels.add(new Label(questions.get(i), list));
    }
    return new WordLabels(List.copyOf(numbers.keySet()), labels);
  }

  public List<Question> questions() {
    return labels.stream().map(Label::word).toList();
  }

  public List<AnalyzerItem> offeredAt(Label label) {
    return label.list.stream().map(items::get).toList();
  }
}
