package dotrank.runtime.internal.index;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where a file lies, in the forms that the index compares. */
public record Location(String path, int folder, int fileName) {
  public static Location of(Path file) {
    return new Location(file.toString(), hashOf(file.getParent()), hashOf(file.getFileName()));
  }

  private static int hashOf(@Nullable Path part) {
    return part == null ? 0 : part.toString().hashCode();
  }
}
