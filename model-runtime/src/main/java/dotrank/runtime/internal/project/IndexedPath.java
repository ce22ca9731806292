package dotrank.runtime.internal.project;

import dotrank.runtime.internal.syntax.Hashes;
import java.nio.file.Path;

/**
 * Where a file lies, in the forms that the index compares.
 *
 * @param stem the file's name without its extension
 * @param module the hash of the last name in an import of the file
 */
public record IndexedPath(String path, int folder, String stem, int module) {
  public static IndexedPath of(Path file) {
    Path parent = file.getParent();
    String stem = stemOf(file);
    String module = stem.equals("__init__") && parent != null ? stemOf(parent) : stem;
    int folder = parent == null ? 0 : parent.toString().hashCode();
    return new IndexedPath(file.toString(), folder, stem, Hashes.of(module));
  }

  private static String stemOf(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.contains(".") ? name.substring(0, name.lastIndexOf('.')) : name;
  }
}
