package dotrank.server.cli.options;

import dotrank.runtime.Model;
import dotrank.runtime.ModelException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that chooses a model. */
public final class ModelOptions {
  @Option(
      names = "--model",
      paramLabel = "DIR",
      description = "A folder that dotrank-train wrote. Default: the shipped model.")
  private @Nullable Path folder;

  /**
   * Loads the model, which the caller closes.
   *
   * @throws CommandFailure if it cannot be used
   */
  public Model load() {
    return load(folder);
  }

  /** The same for the model in any folder, or without one the shipped model. */
  public static Model load(@Nullable Path folder) {
    try {
      return open(folder);
    } catch (ModelException e) {
      throw new CommandFailure(e);
    }
  }

  public Model open() throws ModelException {
    return open(folder);
  }

  private static Model open(@Nullable Path folder) throws ModelException {
    try {
      return folder == null ? Model.shipped() : Model.load(folder);
    } finally {
      UnpackedLibraries.remove();
    }
  }
}
