package dotrank.server.batch;

import dotrank.runtime.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A folder that holds an earlier version of each project, under the project's name. */
public record OlderVersions(Path folder) {
  /** The file's earlier text, which is empty if the file is new. */
  public String textOf(Path project, String path) throws IOException {
    Path root = folder.resolve(DotSample.nameOf(project));
    if (!Files.isDirectory(root)) {
      throw new EvalException(
          "%s is not a folder; put the earlier version of %s there".formatted(root, project));
    }
    Path file = root.resolve(path);
    return Files.isRegularFile(file) ? Source.read(file).text() : "";
  }
}
