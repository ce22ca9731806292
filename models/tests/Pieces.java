import static java.nio.charset.StandardCharsets.UTF_8;

import dotrank.runtime.internal.pipeline.Manifest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Prints the pieces that the model in a folder splits each line of the input into. */
final class Pieces {
  private Pieces() {}

  public static void main(String[] arguments) throws Exception {
    Path folder = Path.of(arguments[0]);
    Manifest manifest =
        Manifest.parse(
            Files.readAllBytes(folder.resolve("model.json")),
            Files.readAllBytes(folder.resolve("model.onnx")));
    new String(System.in.readAllBytes(), UTF_8)
        .lines()
        .forEach(token -> System.out.println(Arrays.toString(manifest.tokens().splitter().split(token))));
  }
}
