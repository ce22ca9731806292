package dotrank.runtime.internal.project;

import dotrank.runtime.internal.parser.Facet;
import java.nio.file.Path;
import java.util.Map;

/** The project as seen from one file. That file is left out, because its buffer replaces it. */
public record ProjectView(ProjectIndex index, IndexedPath here) {
  public static ProjectView from(Path file, ProjectIndex index) {
    return new ProjectView(index, IndexedPath.of(file));
  }

  /** The view from a file that belongs to no project. */
  public static ProjectView empty() {
    return from(Path.of(""), new ProjectIndex());
  }

  /** How many other files there are. */
  public int size() {
    return index.sizeWithout(here);
  }

  /** What the other files say of each name, given by its hash. */
  public ProjectUses[] usesOf(int[] names, CandidateQuery query) {
    return index.usesOf(names, query, here);
  }

  /** In how many other files each name occurs, given by its hash. */
  public int[] filesWith(int[] names) {
    return index.filesWith(names, here);
  }

  /** How often each member occurs in nearby files where the facet has this value. */
  public Map<String, Integer> membersWith(Facet facet, char value) {
    return index.membersWith(facet, value, here);
  }
}
