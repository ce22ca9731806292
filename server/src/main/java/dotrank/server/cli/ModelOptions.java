package dotrank.server.cli;

import dotrank.runtime.Model;
import dotrank.runtime.ModelException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that chooses a model. */
final class ModelOptions {
  @Option(
      names = "--model",
      paramLabel = "DIR",
      description = "A folder with model.onnx and model.json. Default: the shipped model.")
  private @Nullable Path folder;

  /**
   * Loads the model, which the caller closes.
   *
   * @throws CommandFailure if it cannot be used
   */
  Model load() {
    try {
      return open();
    } catch (ModelException e) {
      throw new CommandFailure(e);
    }
  }

  Model open() throws ModelException {
    try {
      return folder == null ? Model.shipped() : Model.load(folder);
    } finally {
      UnpackedLibraries.remove();
    }
  }
}
