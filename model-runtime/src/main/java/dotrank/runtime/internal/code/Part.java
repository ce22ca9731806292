package dotrank.runtime.internal.code;

import dotrank.runtime.internal.text.Passage;
import dotrank.runtime.internal.text.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What one pass over a passage's tokens finds. Token indexes count from the passage's start.
 *
 * @param sites every dot that accesses a member, in order, whether or not a member follows yet
 * @param mentions members used and defined, in order
 * @param imported the tokens of all names in import statements, in order
 */
public record Part(
    Passage passage,
    Brackets brackets,
    List<Site> sites,
    List<Mention> mentions,
    List<Integer> imported,
    Links links) {

  /**
   * How a part depends on those before it, and what it leaves to those after.
   *
   * @param consulted for each scope before it, the answers that it got from there
   * @param kept how many of those scopes are still open after it
   * @param bound for each scope after it, what it bound there
   */
  record Links(
      Context before,
      List<Map<Integer, Origin>> consulted,
      int kept,
      List<Map<Integer, Origin>> bound,
      Context after) {

    static Links of(
        Context before,
        List<Map<Integer, Origin>> consulted,
        int kept,
        List<Map<Integer, Origin>> bound,
        Context.Nesting after) {
      List<Origins> origins = new ArrayList<>(bound.size());
      for (int scope = 0; scope < bound.size(); scope++) {
        Origins earlier = scope < kept ? before.origins().get(scope) : Origins.NONE;
        origins.add(earlier.plus(bound.get(scope)));
      }
      return new Links(before, consulted, kept, bound, new Context(after, origins));
    }

    boolean holdAfter(Context context) {
      if (!context.nesting().equals(before.nesting())) {
        return false;
      }
      for (int scope = 0; scope < consulted.size(); scope++) {
        Origins now = context.origins().get(scope);
        if (!now.equals(before.origins().get(scope))) {
          for (Map.Entry<Integer, Origin> answer : consulted.get(scope).entrySet()) {
            if (!now.get(answer.getKey()).equals(answer.getValue())) {
              return false;
            }
          }
        }
      }
      return true;
    }
  }

  public Tokens tokens() {
    return passage.tokens();
  }

  /** This part's passage as it reads after that context. It is read again only if it has to be. */
  @SuppressWarnings("ReferenceEquality") // Only a short cut, which nearly every part takes.
  Part after(Context context) {
    if (context == links.before() || context.equals(links.before())) {
      return this;
    }
    if (!links.holdAfter(context)) {
      return PartReader.read(passage, context);
    }
    Links moved =
        Links.of(context, links.consulted(), links.kept(), links.bound(), links.after().nesting());
    return new Part(passage, brackets, sites, mentions, imported, moved);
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
