package dotrank.bridge.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import dotrank.bridge.analyzer.AnalyzerException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * What a Python interpreter says of itself.
 *
 * @param packages the folder into which it installs packages
 */
public record Interpreter(String version, Path packages) {
  private static final int TIMEOUT_SECONDS = 30;
  private static final String SCRIPT =
      "import sys, sysconfig;"
          + " sys.stdout.buffer.write(('%d.%d.%d\\n' % sys.version_info[:3]"
          + " + sysconfig.get_path('purelib')).encode())";

  /** Runs it, so it must be one that the user chose or activated. */
  public static Interpreter ask(Path program) throws AnalyzerException {
    Process process = null;
    try {
      // -I keeps the current folder, which is the project's, out of the module search path.
      process =
          new ProcessBuilder(program.toString(), "-I", "-c", SCRIPT)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      process.getOutputStream().close();
      if (!process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
        throw unusable(program, "no answer within " + TIMEOUT_SECONDS + " s");
      }
      List<String> lines =
          new String(process.getInputStream().readAllBytes(), UTF_8).lines().toList();
      if (process.exitValue() != 0 || lines.size() < 2) {
        throw unusable(program, "it gave no version, and exit status " + process.exitValue());
      }
      return new Interpreter(lines.get(lines.size() - 2), Path.of(lines.get(lines.size() - 1)));
    } catch (IOException e) {
      throw unusable(program, String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw unusable(program, "interrupted");
    } finally {
      if (process != null) {
        process.destroyForcibly();
      }
    }
  }

  private static AnalyzerException unusable(Path program, String reason) {
    return new AnalyzerException(
        "%s does not run as Python 3 (%s); mend its environment, or give --python another"
            .formatted(program, reason));
  }
}
