package dotrank.bridge.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * What a Python interpreter says of itself.
 *
 * @param packages the folders other than the standard library's from which it imports
 */
public record Interpreter(String version, List<Path> packages) {
  /** Not tuned: it answers in well under a second, but a network drive or a scanner may slow it. */
  private static final int TIMEOUT_SECONDS = 30;

  /** Sets the answer apart from whatever a wrapper script or start-up code prints before it. */
  private static final String MARK = "dotrank:";

  // -I leaves the user's own site-packages out, which Python has outside a virtual environment.
  private static final String SCRIPT =
      """
      import os, site, sys
      library = os.path.dirname(os.__file__)
      user = [site.getusersitepackages()] if sys.prefix == sys.base_prefix else []
      folders = [each for each in user + sys.path if os.path.isdir(each)]
      packages = [each for each in folders if each != library and not each.endswith(('lib-dynload', 'DLLs'))]
      lines = ['', sys.argv[1], '.'.join(map(str, sys.version_info[:3]))] + packages
      sys.stdout.buffer.write(os.linesep.join(lines).encode())
      """;

  /** Runs it, so it must not be one that came with a project. */
  public static Interpreter ask(Path program) throws InterpreterException {
    List<String> lines = run(program, "-c", SCRIPT.strip().replace("\n", "; "), MARK);
    int version = lines.lastIndexOf(MARK) + 1;
    if (version == 0 || version == lines.size()) {
      throw new InterpreterException(program, "it gave no version");
    }
    List<String> folders = lines.subList(version + 1, lines.size());
    return new Interpreter(
        lines.get(version),
        folders.stream().flatMap(line -> SearchPath.parse(line).stream()).toList());
  }

  /** The lines that it prints, which must be few enough to fit a pipe. */
  static List<String> run(Path program, String... arguments) throws InterpreterException {
    // -I keeps the current folder, which is the project's, out of the module search path.
    List<String> command = new ArrayList<>(List.of(program.toString(), "-I"));
    command.addAll(List.of(arguments));
    Process process = null;
    try {
      process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
      process.getOutputStream().close();
      if (!process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
        throw new InterpreterException(program, "no answer within " + TIMEOUT_SECONDS + " s");
      }
      if (process.exitValue() != 0) {
        throw new InterpreterException(program, "it gave exit status " + process.exitValue());
      }
      return new String(process.getInputStream().readAllBytes(), UTF_8).lines().toList();
    } catch (IOException e) {
      throw new InterpreterException(program, String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterpreterException(program, "interrupted");
    } finally {
      if (process != null) {
        process.destroyForcibly();
      }
    }
  }
}
