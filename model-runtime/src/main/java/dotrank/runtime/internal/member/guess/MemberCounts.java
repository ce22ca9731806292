package dotrank.runtime.internal.member.guess;

import com.carrotsearch.hppc.IntObjectHashMap;
import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.parser.Facet;
import dotrank.runtime.internal.parser.FacetValues;
import dotrank.runtime.internal.parser.Occurrence;
import dotrank.runtime.internal.project.ProjectView;
import dotrank.runtime.internal.syntax.Hashes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How often members occur in the open file, and at dots like the cursor's there and in the nearby
 * files. It needs no list, so it is made while the analyzer works.
 */
public final class MemberCounts {
  /** What makes a dot like the cursor's. All but the last hint at the receiver's type. */
  public static final List<Facet> FACETS =
      List.of(Facet.RECEIVER, Facet.ORIGIN, Facet.OWNER, Facet.OTHER_OWNER, Facet.PREVIOUS);

  private static final Facet[] ASKED = FACETS.toArray(Facet[]::new);

  /** One member. Its counts are numbered like {@link #FACETS}. */
  public static final class Counted {
    final String name;
    private final int[] inFile = new int[ASKED.length];
    private final int[] inProject = new int[ASKED.length];
    private int occurrences;
    private int distance = Integer.MAX_VALUE;

    private Counted(String name) {
      this.name = name;
    }

    public int inFile(int facet) {
      return inFile[facet];
    }

    public int inProject(int facet) {
      return inProject[facet];
    }

    /** Anywhere in the open file. */
    public int occurrences() {
      return occurrences;
    }

    /** How many occurrences lie between the cursor and its nearest, if it has one. */
    public int distance() {
      return distance;
    }
  }

  private final IntObjectHashMap<Counted> byHash = new IntObjectHashMap<>(512);
  private final List<Counted> all = new ArrayList<>();

  public MemberCounts(FileView file, ProjectView project) {
    char[] values = new char[ASKED.length];
    for (int facet = 0; facet < ASKED.length; facet++) {
      values[facet] = file.context().site().facets().get(ASKED[facet]);
    }
    for (int number = 0; number < file.size(); number++) {
      count(file.get(number), Math.abs(number - file.firstBelow()), values);
    }
    for (int facet = 0; facet < ASKED.length; facet++) {
      if (values[facet] != FacetValues.ABSENT) {
        count(project, facet, values[facet]);
      }
    }
  }

  public @Nullable Counted of(int hash) {
    return byHash.get(hash);
  }

  List<Counted> all() {
    return all;
  }

  private void count(Occurrence occurrence, int distance, char[] values) {
    Counted member = byHash.get(occurrence.name());
    if (member == null) {
      member = add(occurrence.name(), occurrence.text());
    }
    member.occurrences++;
    member.distance = Math.min(member.distance, distance);
    for (int facet = 0; facet < values.length; facet++) {
      if (values[facet] != FacetValues.ABSENT && occurrence.get(ASKED[facet]) == values[facet]) {
        member.inFile[facet]++;
      }
    }
  }

  private void count(ProjectView project, int facet, char value) {
    project
        .membersWith(ASKED[facet] == Facet.OTHER_OWNER ? Facet.OWNER : ASKED[facet], value)
        .forEach(
            (name, count) -> {
              int hash = Hashes.of(name);
              Counted member = byHash.get(hash);
              (member == null ? add(hash, name) : member).inProject[facet] = count;
            });
  }

  private Counted add(int hash, String name) {
    Counted member = new Counted(name);
    byHash.put(hash, member);
    all.add(member);
    return member;
  }
}
