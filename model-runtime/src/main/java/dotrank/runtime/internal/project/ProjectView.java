package dotrank.runtime.internal.project;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.context.ImportedPackages;
import dotrank.runtime.internal.library.LibraryUsage;
import dotrank.runtime.internal.parser.Facet;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** The project as seen from one file. That file is left out, because its buffer replaces it. */
public record ProjectView(ProjectIndex index, IndexedPath here) {
  /** Is told of each {@link PackedMention}, while the index is locked. */
  public interface MentionVisitor {
    void visit(IndexedPath file, long mention);
  }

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

  /** The mentions at one value of a key, in at most this many of the nearest files. */
  public void mentionsAt(int value, int mostFiles, MentionVisitor visitor) {
    index.mentionsAt(value, here, mostFiles, visitor);
  }

  /** It may read the file, which it then notes in {@code read}. Empty if that has changed. */
  public String wordOf(IndexedPath file, long mention, Map<String, String> read) {
    return index.texts().wordOf(file, mention, read);
  }

  /** Some of the text that follows a mention, read from its file. */
  public String textAfter(IndexedPath file, long mention) {
    return index.texts().after(file, mention);
  }

  /** At most so many other files, those most like the code at the cursor first. */
  public List<FileVersion> filesAlike(AlikeFiles.Query query, int most) {
    var alike = new AlikeFiles(query, size());
    int[] names = query.names().keys().toArray();
    Arrays.sort(names); // A sum of floats depends on their order.
    index.addFilesWith(names, here, alike);
    alike.addNeighbours(index.names().around(here, ProjectNames.FILES));
    return versionsOf(alike.best(most));
  }

  /** Of those among these files that are indexed, but for this one. */
  public List<FileVersion> versionsOf(Collection<String> paths) {
    return index.versionsOf(paths, here);
  }

  /** It is read now, and is empty if that fails. */
  public String textOf(FileVersion file) {
    return index.texts().of(file.location());
  }

  public boolean isInstalled(String topPackage) {
    return index.libraries().has(topPackage);
  }

  /** The counts that are ready of the packages imported above a cursor. The others are begun. */
  public List<LibraryUsage> librariesAt(CompletionContext context) {
    return index.libraries().usageOf(ImportedPackages.above(context));
  }
}
