package dotrank.runtime.internal.pipeline;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.parser.Facet;
import dotrank.runtime.internal.parser.FacetValues;
import dotrank.runtime.internal.task.CandidateName;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The list that the analyzer gave last for each of the latest receivers. Thread-safe. */
public final class LastLists {
  /** As many as the cache of names holds, whose objects they share. */
  private static final int MOST_ITEMS = 4096;

  /** The oldest first. */
  private final Map<Long, List<CandidateName>> lists = new LinkedHashMap<>();

  /** An empty list counts as one. */
  private int items;

  /** For a new receiver whose origin the code does not tell, an analyzer seldom has anything. */
  synchronized Optional<List<CandidateName>> at(CompletionContext dot) {
    boolean untold = dot.site().facets().get(Facet.ORIGIN) == FacetValues.ABSENT;
    return Optional.ofNullable(lists.getOrDefault(keyOf(dot), untold ? List.of() : null));
  }

  synchronized void put(CompletionContext dot, List<CandidateName> list) {
    List<CandidateName> before = lists.remove(keyOf(dot));
    lists.put(keyOf(dot), list);
    items += 1 + list.size() - (before == null ? 0 : 1 + before.size());
    for (Iterator<List<CandidateName>> oldest = lists.values().iterator(); items > MOST_ITEMS; ) {
      items -= 1 + oldest.next().size();
      oldest.remove();
    }
  }

  /** A wrong key costs only time, since each list is compared with the one expected. */
  private static long keyOf(CompletionContext dot) {
    FacetValues facets = dot.site().facets();
    long key = 0;
    for (Facet facet : List.of(Facet.CHAIN, Facet.ORIGIN, Facet.OWNER)) {
      key = key << Character.SIZE | facets.get(facet);
    }
    return key;
  }
}
