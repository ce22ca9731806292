package dotrank.server.eval.keys;

import java.util.List;

/**
 * What one line took.
 *
 * @param menus with no ghost text
 * @param curve with the suggestions that reach each of {@link GhostText#THRESHOLDS}
 * @param year that of its commit, or 0
 */
public record TypedLine(
    LineKeys menus,
    LineTypist.Result own,
    LineTypist.Result against,
    List<LineTypist.Result> curve,
    int year) {
  public int inFull() {
    return menus.total().inFull();
  }
}
