package dotrank.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A program to start: dotrank through its launcher, as users do, or an analyzer alone. */
record Launch(List<String> command, Map<String, String> variables) {
  static final Path CHECKOUT = Path.of(System.getProperty("dotrank.checkout")).normalize();

  /** Only a failing test waits this long. {@code -Ddotrank.patience=SECONDS} shortens it. */
  static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("dotrank.patience", 180));

  /** What a finished command has left. */
  record Outcome(int status, String out, String err) {}

  static Launch of(Object... words) {
    return new Launch(List.of(), Map.of()).and(words);
  }

  static Launch dotrank(Object... arguments) {
    return of(CHECKOUT.resolve("dotrank")).and(arguments);
  }

  /** The same, with the scripted analyzer and these of its faults. Nothing can follow them. */
  Launch scripted(String... faults) {
    Path script = CHECKOUT.resolve("integration-tests/src/test/python/scripted_analyzer.py");
    return and("--", CHECKOUT.resolve(".tools/tests/bin/python"), script).and((Object[]) faults);
  }

  Launch and(Object... words) {
    List<String> longer = new ArrayList<>(command);
    for (Object word : words) {
      longer.add(word.toString());
    }
    return new Launch(longer, variables);
  }

  Launch with(String variable, Object value) {
    Map<String, String> more = new HashMap<>(variables);
    more.put(variable, value.toString());
    return new Launch(command, more);
  }

  /** Without the options by which {@code ./check} spares a start the unpacking of ONNX Runtime. */
  Launch unpackingLibraries() {
    return with("DOTRANK_JAVA_OPTIONS", "");
  }

  Process start(Path folder) {
    var builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().removeAll(List.of("VIRTUAL_ENV", "CONDA_PREFIX", "PYTHONPATH"));
    builder.environment().putAll(variables);
    try {
      return builder.start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs it to its end, with no input. */
  Outcome run(Path folder) {
    Process process = start(folder);
    try {
      process.getOutputStream().close();
      CompletableFuture<String> out = collect(process.getInputStream());
      CompletableFuture<String> err = collect(process.getErrorStream());
      return new Outcome(exitStatusOf(process), out.join(), err.join());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      process.destroy();
    }
  }

  /** Runs it, demands success and returns what it printed. */
  String output(Path folder) {
    Outcome outcome = run(folder);
    assertThat(outcome.status()).as("%s: %s", command, outcome).isZero();
    return outcome.out();
  }

  /** Whether a line of standard error is a progress bar's, which always shows the time taken. */
  static boolean isProgress(String line) {
    return line.matches("[A-Z].*, \\d+:\\d\\d(, .*)?");
  }

  static int exitStatusOf(Process process) {
    return process.onExit().orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join().exitValue();
  }

  static CompletableFuture<String> collect(InputStream stream) {
    return CompletableFuture.supplyAsync(
        () -> {
          try (stream) {
            return new String(stream.readAllBytes(), UTF_8);
          } catch (IOException closed) {
            return "";
          }
        },
        work -> new Thread(work).start());
  }
}
