package dotrank.runtime.internal.name.guess;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntObjectHashMap;
import dotrank.runtime.internal.parser.ChunkMentions;
import dotrank.runtime.internal.parser.MentionKey;
import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.project.PackedMention;
import dotrank.runtime.internal.project.ProjectView;
import dotrank.runtime.internal.syntax.Builtins;
import dotrank.runtime.internal.syntax.Hashes;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The bases of the classes in the file and the project. Classes go by their bare names, as {@link
 * MentionKey#shortened} hashes, so two of one name count as one.
 */
public final class ClassHierarchy {
  /** Both bound the cost of a look-up. */
  private static final int MOST_CLASSES = 8;

  private static final int FILES = 4;

  private static final int[] EXCEPTIONS =
      Builtins.NAMES.stream()
          .filter(name -> name.matches(".*(Error|Exception|Warning)"))
          .mapToInt(name -> MentionKey.shortened(Hashes.of(name)))
          .sorted()
          .toArray();

  private final ParsedFile file;
  private final ProjectView project;
  private @Nullable IntObjectHashMap<IntArrayList> inFile;

  ClassHierarchy(ParsedFile file, ProjectView project) {
    this.file = file;
    this.project = project;
  }

  public boolean isException(int name) {
    return IntStream.of(withAncestors(name))
        .anyMatch(it -> Arrays.binarySearch(EXCEPTIONS, it) >= 0);
  }

  /** The class, and then its ancestors from the nearest on. */
  int[] withAncestors(int name) {
    IntArrayList classes = new IntArrayList();
    if (name != 0) {
      classes.add(MentionKey.shortened(name));
    }
    for (int next = 0; next < classes.size(); next++) {
      for (int base : basesOf(classes.get(next))) {
        if (classes.size() < MOST_CLASSES && !classes.contains(base)) {
          classes.add(base);
        }
      }
    }
    return classes.toArray();
  }

  int[] ancestors(int name) {
    return IntStream.of(withAncestors(name)).skip(1).toArray();
  }

  private int[] basesOf(int name) {
    int value = MentionKey.BASE_OF.of(name);
    IntArrayList bases = inFile().getOrDefault(value, new IntArrayList());
    if (bases.isEmpty()) {
      project.mentionsAt(value, FILES, (where, mention) -> bases.add(PackedMention.name(mention)));
    }
    return bases.toArray();
  }

  private IntObjectHashMap<IntArrayList> inFile() {
    if (inFile == null) {
      var bases = new IntObjectHashMap<IntArrayList>();
      for (ParsedChunk chunk : file.chunks()) {
        ChunkMentions.forEach(
            chunk,
            (key, value, token, name, position) -> {
              if (key == MentionKey.BASE_OF) {
                if (!bases.containsKey(value)) {
                  bases.put(value, new IntArrayList());
                }
                bases.get(value).add(MentionKey.shortened(name));
              }
            });
      }
      inFile = bases;
    }
    return inFile;
  }
}
