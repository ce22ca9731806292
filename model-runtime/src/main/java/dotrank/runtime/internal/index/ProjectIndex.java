package dotrank.runtime.internal.index;

import com.carrotsearch.hppc.IntObjectHashMap;
import dotrank.runtime.internal.context.Facet;
import dotrank.runtime.internal.context.FacetValues;
import dotrank.runtime.internal.context.Occurrence;
import dotrank.runtime.internal.context.ParsedFile;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * The members that a project's files use and define. Every query names the file being edited and
 * leaves it out, because its text comes from the buffer. Thread-safe.
 */
public final class ProjectIndex {
  /** The facets by which members can be looked up for guessing. */
  private static final List<Facet> SEARCHABLE =
      List.of(Facet.RECEIVER, Facet.ORIGIN, Facet.OWNER, Facet.PREVIOUS);

  /** The nearest files only, so that guessing costs the same in a project of any size. */
  private static final int FILES_SEARCHED = 24;

  private record IndexedName(String name, Postings files) {}

  private final ReadWriteLock lock = new ReentrantReadWriteLock();
  private final Map<IndexedPath, FileOccurrences> files = new HashMap<>();
  private final IntObjectHashMap<IndexedName> members = new IntObjectHashMap<>();
  private final IntObjectHashMap<Postings> byFacet = new IntObjectHashMap<>();
  private final NameIndex names = new NameIndex();

  /** Adds a file or replaces it. */
  public void put(IndexedPath location, ParsedFile parsed) {
    List<Occurrence> occurrences = FileOccurrences.sortedByName(parsed);
    FileOccurrences uses = new FileOccurrences(location, occurrences);
    int[] namePairs = FileNames.of(parsed);
    lock.writeLock().lock();
    try {
      remove(location);
      names.put(location, namePairs);
      files.put(location, uses);
      for (int row = 0; row < uses.size(); row = uses.endOfName(row)) {
        Occurrence first = occurrences.get(row);
        getOrAdd(members, first.name(), () -> new IndexedName(first.text(), new Postings()))
            .files()
            .add(uses, row, Math.min(uses.endOfName(row) - row, ProjectUses.MOST_USES_IN_A_FILE));
      }
      forEachKey(uses, key -> getOrAdd(byFacet, key, Postings::new).add(uses, 0, 1));
    } finally {
      lock.writeLock().unlock();
    }
  }

  public void remove(IndexedPath location) {
    lock.writeLock().lock();
    try {
      names.remove(location);
      FileOccurrences uses = files.remove(location);
      if (uses == null) {
        return;
      }
      for (int row = 0; row < uses.size(); row = uses.endOfName(row)) {
        IndexedName member = members.get(uses.name(row));
        if (member != null && emptied(member.files(), location)) {
          members.remove(uses.name(row));
        }
      }
      forEachKey(
          uses,
          key -> {
            if (byFacet.containsKey(key) && emptied(byFacet.get(key), location)) {
              byFacet.remove(key);
            }
          });
    } finally {
      lock.writeLock().unlock();
    }
  }

  NameIndex names() {
    return names;
  }

  public int size() {
    return reading(files::size);
  }

  int sizeWithout(IndexedPath here) {
    return reading(() -> files.size() - (files.containsKey(here) ? 1 : 0));
  }

  /** What the other files say of each name. Those that they do not mention share one answer. */
  ProjectUses[] usesOf(int[] names, CandidateQuery candidateQuery, IndexedPath here) {
    ProjectUses[] found = new ProjectUses[names.length];
    ProjectUses none = new ProjectUses(candidateQuery);
    var nearest = new Postings.Nearest(ProjectUses.MOST_USES);
    return reading(
        () -> {
          for (int i = 0; i < names.length; i++) {
            IndexedName member = members.get(names[i]);
            found[i] = none;
            if (member != null) {
              member.files().around(here, nearest);
              found[i] = new ProjectUses(candidateQuery);
              found[i].gather(nearest, here.folder());
            }
          }
          return found;
        });
  }

  /** How often nearby files mention each member where the facet has this value. */
  Map<String, Integer> membersWith(Facet facet, char value, IndexedPath here) {
    return reading(
        () -> {
          Map<String, Integer> counts = new HashMap<>();
          var nearest = new Postings.Nearest(FILES_SEARCHED);
          byFacet.getOrDefault(key(facet, value), new Postings()).around(here, nearest);
          for (FileOccurrences uses : Arrays.copyOf(nearest.files, nearest.size)) {
            for (int row = 0; row < uses.size(); row++) {
              IndexedName member =
                  uses.facet(row, facet) == value ? members.get(uses.name(row)) : null;
              if (member != null) {
                counts.merge(member.name(), 1, Integer::sum);
              }
            }
          }
          return counts;
        });
  }

  private static <T> T getOrAdd(IntObjectHashMap<T> map, int key, Supplier<T> fresh) {
    T value = map.get(key);
    if (value == null) {
      value = fresh.get();
      map.put(key, value);
    }
    return value;
  }

  private static boolean emptied(Postings postings, IndexedPath location) {
    postings.remove(location);
    return postings.size() == 0;
  }

  private static void forEachKey(FileOccurrences uses, IntConsumer action) {
    for (Facet facet : SEARCHABLE) {
      char last = FacetValues.ABSENT;
      for (int row = 0; row < uses.size(); row++) {
        char value = uses.facet(row, facet);
        if (value != FacetValues.ABSENT && value != last) {
          action.accept(key(facet, value));
          last = value;
        }
      }
    }
  }

  private static int key(Facet facet, char value) {
    return value * Facet.COUNT + facet.slot();
  }

  private <T> T reading(Supplier<T> answer) {
    lock.readLock().lock();
    try {
      return answer.get();
    } finally {
      lock.readLock().unlock();
    }
  }
}
