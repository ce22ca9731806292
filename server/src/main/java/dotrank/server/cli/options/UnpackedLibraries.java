package dotrank.server.cli.options;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The temporary folder into which ONNX Runtime unpacks its libraries. Its own clean-up tries the
 * folder before the files in it, so one would stay behind at every start.
 */
public final class UnpackedLibraries {
  private static final Logger log = LoggerFactory.getLogger(UnpackedLibraries.class);

  private UnpackedLibraries() {}

  /** A loaded library needs its file no more, and removing it now holds even against SIGKILL. */
  public static void remove() {
    try {
      // No API tells the folder's name. LifecycleIT fails if an upgrade moves this field.
      Field field = Class.forName("ai.onnxruntime.OnnxRuntime").getDeclaredField("tempDirectory");
      field.setAccessible(true);
      if (field.get(null) instanceof Path folder && Files.isDirectory(folder)) {
        try (Stream<Path> files = Files.list(folder)) {
          for (Path file : files.toList()) {
            Files.delete(file);
          }
        }
        Files.delete(folder);
      }
    } catch (ReflectiveOperationException | IOException e) {
      log.debug("cannot remove the unpacked libraries, as on Windows while they are loaded", e);
    }
  }
}
