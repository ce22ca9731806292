package dotrank.runtime.internal.menu;

import java.util.List;

/**
 * What the user is shown, best first.
 *
 * @param preselected whether the editor may select the first item by itself
 */
public record Menu(List<Menu.Entry> entries, boolean preselected) {
  /** {@code row} is its place among the scores' candidates. */
  public record Entry(int row, double probability, boolean starred) {}
}
