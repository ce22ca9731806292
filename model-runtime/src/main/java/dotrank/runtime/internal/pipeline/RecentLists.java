package dotrank.runtime.internal.pipeline;

import dotrank.runtime.internal.parser.Facet;
import dotrank.runtime.internal.parser.FacetValues;
import dotrank.runtime.internal.parser.MemberAccess;
import dotrank.runtime.internal.task.CandidateList;
import dotrank.runtime.internal.task.CandidateName;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Predicts the analyzer's list at a dot from those that it gave for the same receiver, so that the
 * list can be scored before it arrives. A wrong prediction costs only time. Thread-safe.
 */
public final class RecentLists {
  /** The lists of a file's usual receivers, in well under a megabyte. */
  private static final int MOST_NAMES = 4096;

  /** What an entry costs beside its names, counted in names. */
  private static final int OVERHEAD = 4;

  private record Key(char chain, char origin, int inClass) {}

  private final Map<Key, List<CandidateName>> lists = new LinkedHashMap<>(64, 0.75f, true);
  private int names;

  /** An analyzer answers every receiver of an unknown type alike. */
  private Optional<List<CandidateName>> ofUnknownType = Optional.empty();

  public synchronized void add(MemberAccess dot, List<CandidateName> list) {
    if (!CandidateList.showsType(list)) {
      ofUnknownType = Optional.of(list);
    }
    for (Key key : keysOf(dot)) {
      List<CandidateName> old = lists.put(key, list);
      names += list.size() + (old == null ? OVERHEAD : -old.size());
    }
    for (Iterator<List<CandidateName>> oldest = lists.values().iterator(); names > MOST_NAMES; ) {
      names -= oldest.next().size() + OVERHEAD;
      oldest.remove();
    }
  }

  public synchronized Optional<List<CandidateName>> expectedAt(MemberAccess dot) {
    return keysOf(dot).stream()
        .map(lists::get)
        .filter(Objects::nonNull)
        .findFirst()
        .or(() -> dot.receiver().isSelf() ? Optional.empty() : ofUnknownType);
  }

  /** The most telling first. */
  private static List<Key> keysOf(MemberAccess dot) {
    char chain = dot.site().facets().get(Facet.CHAIN);
    char origin = dot.site().facets().get(Facet.ORIGIN);
    Key exact = new Key(chain, origin, dot.site().scope().classKey());
    return origin == FacetValues.ABSENT || dot.receiver().isSelf()
        ? List.of(exact)
        : List.of(exact, new Key(FacetValues.ABSENT, origin, 0));
  }
}
