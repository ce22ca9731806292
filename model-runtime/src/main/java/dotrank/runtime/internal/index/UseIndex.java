package dotrank.runtime.internal.index;

import dotrank.runtime.internal.code.Facet;
import dotrank.runtime.internal.code.Outline;
import dotrank.runtime.internal.code.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * The members that a project's files use and define. Every question names the file being edited and
 * leaves it out, because its text comes from the buffer. Thread-safe.
 */
public final class UseIndex {
  /** The facets by which members can be looked up for guessing. */
  private static final List<Facet> SEARCHABLE =
      List.of(Facet.RECEIVER, Facet.ORIGIN, Facet.OWNER, Facet.PREVIOUS);

  private static final int FILES_SEARCHED = 24;

  private record Member(String name, Postings files) {}

  private final ReadWriteLock lock = new ReentrantReadWriteLock();
  private final Map<Location, Uses> files = new HashMap<>();
  private final Map<Integer, Member> members = new HashMap<>();
  private final Map<Integer, Postings> byFacet = new HashMap<>();

  /** Adds a file or replaces it. */
  public void put(Location location, Outline outline) {
    Uses uses = new Uses(outline);
    Postings.File file = new Postings.File(location, uses);
    Occurrences rows = uses.occurrences();
    lock.writeLock().lock();
    try {
      remove(location);
      files.put(location, uses);
      for (int row = 0; row < rows.size(); row++) {
        if (row == 0 || rows.name(row) != rows.name(row - 1)) {
          int token = outline.mentions().get(rows.place(row)).token();
          members
              .computeIfAbsent(
                  rows.name(row), name -> new Member(outline.tokens().text(token), new Postings()))
              .files()
              .add(file, row);
        }
      }
      forEachKey(uses, key -> byFacet.computeIfAbsent(key, k -> new Postings()).add(file, 0));
    } finally {
      lock.writeLock().unlock();
    }
  }

  public void remove(Location location) {
    lock.writeLock().lock();
    try {
      Uses uses = files.remove(location);
      if (uses == null) {
        return;
      }
      for (int row = 0; row < uses.occurrences().size(); row++) {
        members.computeIfPresent(
            uses.occurrences().name(row),
            (name, member) -> emptied(member.files(), location) ? null : member);
      }
      forEachKey(
          uses,
          key ->
              byFacet.computeIfPresent(
                  key, (k, postings) -> emptied(postings, location) ? null : postings));
    } finally {
      lock.writeLock().unlock();
    }
  }

  public int size() {
    return reading(files::size);
  }

  public int sizeWithout(Location here) {
    return reading(() -> files.size() - (files.containsKey(here) ? 1 : 0));
  }

  /** What the other files say of each name. */
  public List<ProjectUses> usesOf(int[] names, Question question, Location here) {
    return reading(
        () -> {
          List<ProjectUses> found = new ArrayList<>(names.length);
          for (int name : names) {
            ProjectUses uses = new ProjectUses(question, here);
            Member member = members.get(name);
            if (member != null) {
              uses.gather(member.files());
            }
            found.add(uses);
          }
          return found;
        });
  }

  /** How often nearby files mention each member where the facet has this value. */
  public Map<String, Integer> membersWith(Facet facet, char value, Location here) {
    return reading(
        () -> {
          Map<String, Integer> counts = new HashMap<>();
          List<Uses> nearest = new ArrayList<>();
          byFacet
              .getOrDefault(key(facet, value), new Postings())
              .visitAround(
                  here, (file, row) -> nearest.add(file.uses()) && nearest.size() < FILES_SEARCHED);
          for (Uses uses : nearest) {
            for (int row = 0; row < uses.occurrences().size(); row++) {
              Member member =
                  uses.answer(row, facet) == value
                      ? members.get(uses.occurrences().name(row))
                      : null;
              if (member != null) {
                counts.merge(member.name(), 1, Integer::sum);
              }
            }
          }
          return counts;
        });
  }

  private static boolean emptied(Postings postings, Location location) {
    postings.remove(location);
    return postings.size() == 0;
  }

  private static void forEachKey(Uses uses, IntConsumer action) {
    for (Facet facet : SEARCHABLE) {
      char last = Setting.ABSENT;
      for (int row = 0; row < uses.occurrences().size(); row++) {
        char value = uses.answer(row, facet);
        if (value != Setting.ABSENT && value != last) {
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
