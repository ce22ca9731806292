package dotrank.bridge.analyzer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Drains an analyzer's standard error, so that it never blocks there, and logs it within reason.
 */
public final class ErrorOutput {
  private static final Logger log = LoggerFactory.getLogger(ErrorOutput.class);
  private static final Logger relay = LoggerFactory.getLogger("analyzer");

  // Not tuned: enough for a stack trace, and little enough for a log and a one-line message.
  private static final int MAX_LINE_BYTES = 2000;
  private static final int MAX_QUOTED_CHARS = 300;
  private static final int LINES_PER_WINDOW = 200;
  private static final Duration WINDOW = Duration.ofSeconds(10);

  /** What Node and Rust print after the cause of a crash: stack frames, their version, a hint. */
  private static final Pattern CRASH_TRAILER =
      Pattern.compile("\\s.*|\\W*|Node\\.js v.*|note: .*|For more information.*|Usage: .*");

  private final String analyzer;
  private long windowStart = System.nanoTime();
  private int linesInWindow;
  private volatile String likelyCause = "";

  ErrorOutput(String analyzer) {
    this.analyzer = analyzer;
  }

  /** Returns when the stream ends. */
  void drain(InputStream in) {
    var line = new ByteArrayOutputStream();
    byte[] chunk = new byte[8192];
    try (in) {
      for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
        for (int i = 0; i < count; i++) {
          if (chunk[i] == '\n') {
            take(line);
          } else if (line.size() < MAX_LINE_BYTES) {
            line.write(chunk[i]);
          }
        }
      }
    } catch (IOException closed) {
      log.debug("the standard error of {} was closed", analyzer, closed);
    }
    take(line);
  }

  /** The line that is likeliest to say why the analyzer died. */
  Optional<String> likelyCause() {
    return Optional.of(likelyCause).filter(words -> !words.isEmpty()).map(ErrorOutput::quotable);
  }

  /** Text from an analyzer, made fit to stand in a one-line message. */
  public static String quotable(String text) {
    String line = text.replaceAll("\\p{Cntrl}+", " ").strip();
    return line.length() <= MAX_QUOTED_CHARS ? line : line.substring(0, MAX_QUOTED_CHARS) + "...";
  }

  private void take(ByteArrayOutputStream bytes) {
    String line = bytes.toString(UTF_8).stripTrailing();
    bytes.reset();
    if (line.isEmpty()) {
      return;
    }
    if (!CRASH_TRAILER.matcher(line).matches()) {
      likelyCause = line;
    }
    if (System.nanoTime() - windowStart > WINDOW.toNanos()) {
      windowStart = System.nanoTime();
      linesInWindow = 0;
    }
    if (++linesInWindow <= LINES_PER_WINDOW) {
      relay.info("{}: {}", analyzer, line);
    } else if (linesInWindow == LINES_PER_WINDOW + 1) {
      log.info("{} floods its standard error; most of it is left out of this log", analyzer);
    }
  }
}
