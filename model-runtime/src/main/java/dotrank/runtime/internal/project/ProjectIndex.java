package dotrank.runtime.internal.project;

import com.carrotsearch.hppc.LongObjectHashMap;
import com.carrotsearch.hppc.predicates.LongObjectPredicate;
import dotrank.runtime.internal.library.Libraries;
import dotrank.runtime.internal.parser.Facet;
import dotrank.runtime.internal.parser.NameKey;
import dotrank.runtime.internal.parser.PackedOccurrence;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.project.FileTable.IndexedFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The members and names that a project's files use and define. Every query names the file being
 * edited and leaves it out, because its text comes from the buffer. Thread-safe.
 *
 * <p>It is an inverted index. Only the {@link Postings} must be in memory; the runs that they point
 * to may lie on disk, and a query reads the few that it needs.
 */
public final class ProjectIndex {
  /** The nearest files only, so that guessing costs the same in a project of any size. */
  private static final int FILES_SEARCHED = 24;

  /** All postings are cleaned once this many files, and a quarter more, are gone. Not tuned. */
  private static final int LEAST_TO_SWEEP = 256;

  /** Fewer names do not repay waking a second thread. Not tuned. */
  private static final int LEAST_TO_SHARE = 24;

  private static final int MOST_WORDS_OF_USES = ProjectUses.MOST_USES * PackedOccurrence.WIDTH;
  private static final int UNLIMITED = Integer.MAX_VALUE;

  private final FileTable files = new FileTable();
  private final LongObjectHashMap<Postings> postings = new LongObjectHashMap<>();
  private final NearestRuns nearest = new NearestRuns(files);
  private final NearestRuns nearestOfHelper = new NearestRuns(files);
  private final NameIndex names = new NameIndex(this);
  private final List<Path> lost = new ArrayList<>();
  private final SourceTexts texts;
  private volatile Libraries libraries = Libraries.NONE;
  private volatile int changes;
  private volatile int size;

  /** An index whose files cannot be read again, so that it spells no mention. */
  public ProjectIndex() {
    this(path -> "");
  }

  /** {@code textOf} gives an indexed file's text by its path, or the empty string. */
  public ProjectIndex(UnaryOperator<String> textOf) {
    this.texts = new SourceTexts(textOf);
  }

  public void setLibraries(Libraries installed) {
    libraries = installed;
  }

  public Libraries libraries() {
    return libraries;
  }

  SourceTexts texts() {
    return texts;
  }

  /** Adds a file or replaces it. */
  public void put(IndexedPath location, ParsedFile parsed) {
    put(location, FileSummary.of(parsed));
  }

  synchronized void put(IndexedPath location, FileSummary summary) {
    IndexedFile file = files.add(location, RunStore.inMemory(summary.words.toArray()));
    for (int run = 0; run < summary.keys.size(); run++) {
      long key = summary.keys.get(run);
      int start = summary.start(run);
      postingsFor(key, RunKey.isMember(key) ? summary.members.get(run) : "")
          .add(files, file, start, summary.ends.get(run) - start);
    }
    changed();
  }

  /** Adds or replaces those files of a segment that have a location here, in the same order. */
  synchronized void put(Segment.Contents segment, List<@Nullable IndexedPath> locations) {
    @Nullable IndexedFile[] added = new IndexedFile[locations.size()];
    for (int i = 0; i < added.length; i++) {
      IndexedPath location = locations.get(i);
      added[i] = location == null ? null : files.add(location, segment.store());
    }
    segment.forEachRun(
        (key, member, number, start, length) -> {
          IndexedFile file = added[number];
          if (file != null) {
            postingsFor(key, member).add(files, file, start, length);
          }
        });
    changed();
  }

  synchronized void remove(IndexedPath location) {
    files.remove(location.path());
    changed();
  }

  /** Lets go of the files on disk that hold runs, and of the project's files that lie in them. */
  synchronized void closeSegments() {
    for (IndexedFile file : files.all()) {
      if (file.store() instanceof Segment) {
        remove(file.location());
      }
    }
  }

  /** The files that were dropped since the last call, because their segment could not be read. */
  synchronized List<Path> takeLost() {
    List<Path> taken = List.copyOf(lost);
    lost.clear();
    return taken;
  }

  NameIndex names() {
    return names;
  }

  /** It waits for no query and no change. */
  public int size() {
    return size;
  }

  /** Where a file's runs lie, if it is indexed. */
  synchronized Optional<RunStore> storeOf(Path file) {
    return files.storeOf(file.toString());
  }

  synchronized int sizeWithout(IndexedPath here) {
    return files.size() - (files.has(here) ? 1 : 0);
  }

  /** A number that differs after every change. */
  int version() {
    return changes;
  }

  /**
   * What the other files say of each name. Those that they do not mention share one answer. Two
   * threads share the names, because this is the longest step between a list and its menu.
   */
  synchronized ProjectUses[] usesOf(int[] names, CandidateQuery query, IndexedPath here) {
    ProjectUses[] found = new ProjectUses[names.length];
    Arrays.fill(found, new ProjectUses(query));
    // Cleaned here, so that the threads only read.
    Postings[] known = new Postings[names.length];
    Arrays.setAll(known, i -> cleaned(RunKey.ofMember(names[i])));
    int[] mentioned = IntStream.range(0, names.length).filter(i -> known[i] != null).toArray();
    var next = new AtomicInteger();
    Set<RunStore> unreadable = ConcurrentHashMap.newKeySet();
    Consumer<NearestRuns> gatherRest =
        runs -> {
          for (int turn; (turn = next.getAndIncrement()) < mentioned.length; ) {
            int i = mentioned[turn];
            known[i].around(files, here, UNLIMITED, MOST_WORDS_OF_USES, runs);
            runs.read().ifPresent(unreadable::add);
            if (unreadable.isEmpty()) {
              found[i] = new ProjectUses(query);
              found[i].gather(runs, here.folder());
            }
          }
        };
    List<NearestRuns> lanes =
        mentioned.length < LEAST_TO_SHARE ? List.of(nearest) : List.of(nearest, nearestOfHelper);
    lanes.parallelStream().forEach(gatherRest);
    unreadable.forEach(this::drop);
    return unreadable.isEmpty() ? found : usesOf(names, query, here);
  }

  /** In how many other files each name occurs. This reads nothing from disk. */
  synchronized int[] filesWith(int[] names, IndexedPath here) {
    int[] counts = new int[names.length];
    boolean indexed = files.has(here);
    int rank = files.rankOf(here);
    for (int i = 0; i < names.length; i++) {
      Postings known = postings.get(RunKey.ofMember(names[i]));
      if (known != null) {
        counts[i] = known.clean(files) - (indexed && known.search(files, here, rank) >= 0 ? 1 : 0);
      }
    }
    return counts;
  }

  /** How often nearby files mention each member where the facet has this value. */
  synchronized Map<String, Integer> membersWith(Facet facet, char value, IndexedPath here) {
    // Summed first, so that each member's bytes are decoded once.
    Map<Postings, Integer> byPostings = new LinkedHashMap<>();
    if (find(RunKey.ofFacet(facet, value), here, FILES_SEARCHED, UNLIMITED)) {
      for (int i = 0, end = nearest.totalLength(); i < end; i++) {
        long word = nearest.words[i];
        Postings named = postings.get(RunKey.ofMember((int) (word >>> Integer.SIZE)));
        if (named != null) {
          byPostings.merge(named, (int) word, Integer::sum);
        }
      }
    }
    Map<String, Integer> counts = new HashMap<>();
    byPostings.forEach((named, count) -> counts.put(named.member(), count));
    return counts;
  }

  /** The mentions at one value of a key, in at most this many of the nearest other files. */
  synchronized void mentionsAt(
      int value, IndexedPath here, int most, ProjectView.MentionVisitor visitor) {
    if (value != NameKey.ABSENT
        && find(RunKey.ofMentions(PackedMention.bucketOf(value)), here, most, UNLIMITED)) {
      for (int run = 0, at = 0; run < nearest.size(); run++) {
        for (int end = at + nearest.length(run); at < end; at++) {
          if (PackedMention.isAt(nearest.words[at], value)) {
            visitor.visit(nearest.file(run).location(), nearest.words[at]);
          }
        }
      }
    }
  }

  /** The names of at most this many other files, the nearest first. */
  synchronized List<NameIndex.Entry> namesAround(IndexedPath here, int most) {
    if (!find(RunKey.NAMES, here, most, UNLIMITED)) {
      return List.of();
    }
    var inPathOrder = new NameIndex.Entry[nearest.size()];
    for (int run = 0, at = 0; run < inPathOrder.length; at += nearest.length(run++)) {
      inPathOrder[run] =
          new NameIndex.Entry(nearest.file(run).location(), FileSummary.namesAt(nearest.words, at));
    }
    List<NameIndex.Entry> entries = new ArrayList<>();
    for (int below = nearest.before, above = below; above - below < inPathOrder.length; ) {
      boolean downwards = below > 0 && (entries.size() % 2 == 0 || above == inPathOrder.length);
      entries.add(inPathOrder[downwards ? --below : above++]);
    }
    return List.copyOf(entries);
  }

  /** Of those among these files that are indexed, but for the one that asks. */
  synchronized List<FileVersion> versionsOf(Collection<String> paths, IndexedPath here) {
    return paths.stream()
        .filter(path -> !path.equals(here.path()))
        .flatMap(path -> files.versionOf(path).stream())
        .toList();
  }

  /** Counts the other files that have each of these members. This reads nothing from disk. */
  synchronized void addFilesWith(int[] members, IndexedPath here, AlikeFiles alike) {
    for (int member : members) {
      Postings known = cleaned(RunKey.ofMember(member));
      if (known != null) {
        known.around(files, here, AlikeFiles.FILES_OF_A_MEMBER, UNLIMITED, nearest);
        for (int run = 0; run < nearest.size(); run++) {
          alike.addMember(member, nearest.file(run).location(), nearest.outOf);
        }
      }
    }
  }

  /** Fills {@link #nearest}, and says whether any file has this key. */
  private boolean find(long key, IndexedPath here, int mostRuns, int mostWords) {
    for (Postings known; (known = cleaned(key)) != null; ) {
      known.around(files, here, mostRuns, mostWords, nearest);
      Optional<RunStore> unreadable = nearest.read();
      if (unreadable.isEmpty()) {
        return true;
      }
      drop(unreadable.get());
    }
    return false;
  }

  /** The key's postings without the removed files, or null if no file has it. */
  private @Nullable Postings cleaned(long key) {
    Postings known = postings.get(key);
    return known != null && known.clean(files) > 0 ? known : null;
  }

  private void drop(RunStore store) {
    for (IndexedFile file : files.all()) {
      if (file.store().equals(store)) {
        lost.add(Path.of(file.location().path()));
        remove(file.location());
      }
    }
  }

  private Postings postingsFor(long key, String member) {
    Postings known = postings.get(key);
    if (known == null) {
      known = new Postings(member);
      postings.put(key, known);
    }
    return known;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only under the lock.
  private void changed() {
    changes++;
    size = files.size();
    if (files.retired() > LEAST_TO_SWEEP + files.size() / 4) {
      LongObjectPredicate<Postings> emptied = (key, runs) -> runs.clean(files) == 0;
      postings.removeAll(emptied);
      files.reuseNumbers();
    }
  }
}
