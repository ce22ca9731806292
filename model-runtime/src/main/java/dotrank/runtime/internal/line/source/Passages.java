package dotrank.runtime.internal.line.source;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntFloatHashMap;
import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.project.AlikeFiles;
import dotrank.runtime.internal.project.FileVersion;
import dotrank.runtime.internal.project.IndexedPath;
import dotrank.runtime.internal.project.ProjectView;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Chooses what a line may repeat, and keeps the pieces of what it chose last. Its limits make a
 * suggestion cost the same in a file or project of any size. For one thread.
 */
public final class Passages {
  /**
   * In pieces, of which a line has about ten. Within this, a line that is only alike is found too.
   */
  private static final int NEAR_ABOVE = 4000;

  private static final int NEAR_BELOW = 1500;
  private static final int NEAR_ELSEWHERE = 4000;

  /** In the open file, on each side. */
  private static final int FAR = 25_000;

  private static final int MOST_FILES = 24;
  private static final int MOST_EDITED = 4;

  /** No further file is read once those before it have so many pieces. */
  private static final int MOST_READ = 80_000;

  /** So many pieces take about 2 MB. */
  private static final int MOST_KEPT = 200_000;

  /** Of a longer file, only the start is read. */
  private static final int MOST_CHARACTERS = 200_000;

  /** How many tokens above the cursor say which files are alike. */
  private static final int TOKENS_COMPARED = 150;

  private final Deque<String> edited = new ArrayDeque<>();

  /** The least recently used first. */
  private final Map<FileVersion, Pieces> files = new LinkedHashMap<>(MOST_FILES, 0.75f, true);

  private IdentityHashMap<Tokens, Pieces> chunks = new IdentityHashMap<>();

  /** Notes that the user has typed in this file. */
  public void edited(IndexedPath file) {
    edited.remove(file.path());
    edited.addFirst(file.path());
    if (edited.size() > MOST_EDITED + 1) {
      edited.removeLast();
    }
  }

  /** All but the line between these offsets. Those above it come first, the nearest first. */
  public List<Passage> around(ParsedFile file, int lineStart, int lineEnd, ProjectView project) {
    IdentityHashMap<Tokens, Pieces> before = chunks;
    chunks = new IdentityHashMap<>();
    IntFunction<Pieces> piecesOf =
        chunk ->
            chunks.computeIfAbsent(
                file.chunks().get(chunk).tokens(),
                tokens -> before.computeIfAbsent(tokens, Pieces::of));
    int here = file.chunkAt(lineStart);
    var starts = new IntArrayList();
    Pieces own = Pieces.of(file.chunks().get(here).tokens(), starts::add);
    int first = firstFrom(starts, lineStart - file.start(here));
    int after = firstFrom(starts, lineEnd + 1 - file.start(here));
    List<Passage> passages = new ArrayList<>();
    passages.add(new Passage(own, Math.max(1, first - FAR), first, Passage.Place.ABOVE, 0, true));
    for (int chunk = here - 1, distance = first; chunk >= 0 && distance < FAR; chunk--) {
      Pieces kept = piecesOf.apply(chunk);
      passages.add(whole(kept, Passage.Place.ABOVE, distance, distance < NEAR_ABOVE));
      distance += kept.size();
    }
    passages.add(
        new Passage(
            own, after, Math.min(own.size(), after + NEAR_BELOW), Passage.Place.BELOW, 0, true));
    for (int chunk = here + 1, distance = own.size() - after;
        chunk < file.chunks().size() && distance < FAR;
        chunk++) {
      Pieces kept = piecesOf.apply(chunk);
      passages.add(whole(kept, Passage.Place.BELOW, distance, distance < NEAR_BELOW));
      distance += kept.size();
    }
    addFiles(namesNear(file, lineStart, lineEnd), project, passages);
    return passages;
  }

  private void addFiles(AlikeFiles.Query query, ProjectView project, List<Passage> passages) {
    Set<FileVersion> chosen = new LinkedHashSet<>(project.versionsOf(edited));
    int recent = chosen.size();
    chosen.addAll(project.filesAlike(query, MOST_FILES));
    int taken = 0;
    int size = 0;
    int near = 0;
    for (FileVersion file : chosen) {
      Pieces kept = files.computeIfAbsent(file, key -> read(project.textOf(key)));
      boolean isNear = near + kept.size() <= NEAR_ELSEWHERE;
      near += isNear ? kept.size() : 0;
      passages.add(
          whole(kept, taken++ < recent ? Passage.Place.RECENT : Passage.Place.PROJECT, 0, isNear));
      size += kept.size();
      if (size > MOST_READ) {
        break;
      }
    }
    int all = files.values().stream().mapToInt(Pieces::size).sum();
    for (Iterator<Pieces> oldest = files.values().iterator();
        all > MOST_KEPT && files.size() > taken; ) {
      all -= oldest.next().size();
      oldest.remove();
    }
  }

  private static Passage whole(Pieces pieces, Passage.Place place, int distance, boolean near) {
    return new Passage(pieces, 1, pieces.size(), place, distance, near);
  }

  /** The first piece that starts at this offset or later. */
  private static int firstFrom(IntArrayList starts, int offset) {
    int before = starts.size();
    while (before > 0 && starts.get(before - 1) >= offset) {
      before--;
    }
    return before + 1;
  }

  private static Pieces read(String text) {
    int end =
        text.length() <= MOST_CHARACTERS
            ? text.length()
            : text.lastIndexOf('\n', MOST_CHARACTERS) + 1;
    return Pieces.of(text.substring(0, end));
  }

  /** A name weighs less the further up it stands, and most in the cursor's own line. */
  private static AlikeFiles.Query namesNear(ParsedFile file, int lineStart, int lineEnd) {
    var weights = new IntFloatHashMap();
    int seen = 0;
    for (int chunk = file.chunkAt(lineStart); chunk >= 0 && seen < TOKENS_COMPARED; chunk--) {
      Tokens tokens = file.chunks().get(chunk).tokens();
      int start = file.start(chunk);
      for (int token = tokens.lastStartingBefore(lineEnd - start);
          token >= 0 && seen < TOKENS_COMPARED;
          token--, seen++) {
        if (tokens.isIdentifier(token)) {
          weights.putIfAbsent(
              tokens.hash(token), start + tokens.start(token) >= lineStart ? 4 : 30f / (20 + seen));
        }
      }
    }
    List<NameUse> imports =
        file.chunks().get(0).names().globals().stream()
            .filter(use -> use.role() == NameRole.IMPORTED)
            .toList();
    return new AlikeFiles.Query(weights, imports);
  }
}
