package dotrank.server.eval.checkout;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dotrank.bridge.python.EnvironmentCopy;
import dotrank.bridge.python.ProjectEnvironment;
import dotrank.server.batch.AnalyzerSetup;
import dotrank.server.batch.EvalException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A folder that stands in for a project, and is deleted when it is closed or dotrank is ended. */
public final class TemporaryProject implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TemporaryProject.class);

  private final Path folder;
  private final Thread cleanUp = new Thread(this::delete);

  public TemporaryProject() throws IOException {
    folder = Files.createTempDirectory("dotrank-eval-").toRealPath();
    Runtime.getRuntime().addShutdownHook(cleanUp);
    Files.createDirectory(top());
  }

  /** Its name is fixed, because an analyzer may take it for a package's. */
  public Path top() {
    return folder.resolve("project");
  }

  /**
   * Gives {@code copy}, a folder in here, the packages of the original's own environment, if that
   * is the one to use.
   *
   * @param originalTop the folder that {@link #top} stands for
   */
  public void borrowEnvironment(AnalyzerSetup setup, Path original, Path originalTop, Path copy) {
    if (!(setup.environmentOf(original).orElse(null) instanceof ProjectEnvironment own)) {
      return;
    }
    try {
      EnvironmentCopy.create(
          own,
          copy.resolve(".venv"),
          path ->
              path.startsWith(originalTop) ? top().resolve(originalTop.relativize(path)) : path);
    } catch (IOException e) {
      throw new EvalException(
          "cannot use the environment %s (%s); name an interpreter with --python"
              .formatted(own.folder(), e.getMessage()));
    }
  }

  @Override
  public void close() {
    delete();
    try {
      Runtime.getRuntime().removeShutdownHook(cleanUp);
    } catch (IllegalStateException ending) {
      // The hook finds nothing left to delete.
    }
  }

  private synchronized void delete() {
    if (!Files.exists(folder, NOFOLLOW_LINKS)) {
      return;
    }
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(path);
      }
    } catch (IOException | UncheckedIOException e) {
      LOG.warn("Cannot delete the temporary folder {}: {}", folder, e.toString());
    }
  }
}
