package dotrank.runtime.internal.project;

import dotrank.runtime.internal.syntax.Hashes;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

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
    return new IndexedPath(file.toString(), hashOf(parent), stem, Hashes.of(module));
  }

  private static String stemOf(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.contains(".") ? name.substring(0, name.lastIndexOf('.')) : name;
  }

  private static int hashOf(@Nullable Path chunk) {
    return chunk == null ? 0 : chunk.toString().hashCode();
  }
}
