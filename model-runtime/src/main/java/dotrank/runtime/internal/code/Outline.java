package dotrank.runtime.internal.code;

import dotrank.runtime.internal.text.Lexer;
import dotrank.runtime.internal.text.Tokens;
import java.util.List;

/**
 * What one pass over a file's tokens finds.
 *
 * @param sites every dot that accesses a member, in order, whether or not a member follows yet
 * @param settings the setting of each site
 * @param mentions members used and defined, in order
 * @param imported the tokens of all names in import statements, in order
 */
public record Outline(
    Tokens tokens,
    Brackets brackets,
    List<Site> sites,
    List<Setting> settings,
    List<Mention> mentions,
    List<Integer> imported) {

  public static Outline of(String text) {
    return new OutlineReader(Lexer.lex(text)).read();
  }

  /** The index of the site at this token, or -1. */
  public int siteAt(int token) {
    int low = 0;
    int high = sites.size() - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int dot = sites.get(middle).dot();
      if (dot == token) {
        return middle;
      }
      if (dot < token) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -1;
  }
}
