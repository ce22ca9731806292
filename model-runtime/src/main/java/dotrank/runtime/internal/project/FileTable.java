package dotrank.runtime.internal.project;

import com.carrotsearch.hppc.IntStack;
import com.carrotsearch.hppc.ObjectIntIdentityHashMap;
import dotrank.runtime.internal.parser.TrailingContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The files of an index, by the numbers that {@link Postings} hold. A removed file keeps its number
 * until all postings have been cleaned, so removing it need not find them.
 */
final class FileTable {
  /**
   * @param rank if above 0, it orders the file among others that have one, as their paths would
   */
  record IndexedFile(
      int number, IndexedPath location, int moduleKey, int rank, RunStore store, int serial) {
    /** Compares its path with one that has this rank. */
    int compareTo(IndexedPath other, int otherRank) {
      return rank > 0 && otherRank > 0 ? rank - otherRank : location.path().compareTo(other.path());
    }
  }

  private final Map<String, IndexedFile> byPath = new HashMap<>();
  private final List<@Nullable IndexedFile> byNumber = new ArrayList<>();
  private final ObjectIntIdentityHashMap<RunStore> filesInStore = new ObjectIntIdentityHashMap<>();
  private final IntStack retired = new IntStack();
  private final IntStack free = new IntStack();
  private String lastPath = "";
  private int lastRank;
  private int removals;
  private int additions;

  /** Adds a file, in place of any other with its path. */
  IndexedFile add(IndexedPath location, RunStore store) {
    int rank = rankOf(location);
    remove(location.path());
    // A scan goes in path order, so nearly every file gets a rank.
    if (location.path().compareTo(lastPath) > 0) {
      lastPath = location.path();
      rank = ++lastRank;
    }
    if (free.isEmpty()) {
      free.push(byNumber.size());
      byNumber.add(null);
    }
    int moduleKey = TrailingContext.keyOf(location.module());
    var file = new IndexedFile(free.pop(), location, moduleKey, rank, store, additions++);
    byNumber.set(file.number, file);
    byPath.put(location.path(), file);
    filesInStore.addTo(store, 1);
    return file;
  }

  void remove(String path) {
    IndexedFile file = byPath.remove(path);
    if (file != null) {
      byNumber.set(file.number, null);
      retired.push(file.number);
      removals++;
      if (filesInStore.addTo(file.store, -1) == 0) {
        filesInStore.remove(file.store);
        file.store.release();
      }
    }
  }

  IndexedFile get(int number) {
    return Objects.requireNonNull(byNumber.get(number));
  }

  boolean has(int number) {
    return byNumber.get(number) != null;
  }

  boolean has(IndexedPath location) {
    return byPath.containsKey(location.path());
  }

  Optional<RunStore> storeOf(String path) {
    return Optional.ofNullable(byPath.get(path)).map(IndexedFile::store);
  }

  Optional<FileVersion> versionOf(String path) {
    return Optional.ofNullable(byPath.get(path))
        .map(file -> new FileVersion(file.location, file.serial));
  }

  /** 0 if the file has none, or is not here. */
  int rankOf(IndexedPath location) {
    IndexedFile file = byPath.get(location.path());
    return file == null ? 0 : file.rank;
  }

  List<IndexedFile> all() {
    return List.copyOf(byPath.values());
  }

  int size() {
    return byPath.size();
  }

  /** How many files have ever been removed. */
  int removals() {
    return removals;
  }

  /** How many removed files some postings may still hold. */
  int retired() {
    return retired.size();
  }

  /** Says that no postings hold a removed file, so that their numbers can be given anew. */
  void reuseNumbers() {
    free.pushAll(retired);
    retired.clear();
  }
}
