package dotrank.bridge.analyzer;

import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.python.PythonEnvironment;
import dotrank.bridge.text.FileUris;
import java.nio.file.Path;
import java.util.Optional;

/** The interpreters that an editor has chosen for its folders, in an initialization option. */
public final class SelectedInterpreters {
  /** It has a name or a path for each folder's URI. */
  static final String OPTION = "dotrankInterpreters";

  private SelectedInterpreters() {}

  public static Optional<Path> of(Optional<Path> folder, JsonSlice initializationOptions) {
    return initializationOptions.get(OPTION).fields().stream()
        .filter(entry -> folder.isPresent())
        .filter(entry -> entry.name().string().flatMap(FileUris::toPath).equals(folder))
        .flatMap(entry -> entry.value().string().stream())
        .flatMap(name -> PythonEnvironment.interpreterNamed(name).stream())
        .findFirst();
  }
}
