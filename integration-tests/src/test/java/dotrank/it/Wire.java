package dotrank.it;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The protocol's framing over a process's streams. It shares no code with dotrank, and is strict:
 * anything on standard output that is not a message is an error.
 */
final class Wire {
  private static final Pattern HEADERS =
      Pattern.compile("Content-Length: (\\d+)\r\n(Content-Type: [^\r\n]*\r\n)?\r\n");

  private final Process process;

  Wire(Process process) {
    this.process = process;
  }

  static byte[] frame(String body) {
    return ("Content-Length: " + body.getBytes(UTF_8).length + "\r\n\r\n" + body).getBytes(UTF_8);
  }

  synchronized void write(byte[] bytes) {
    try {
      process.getOutputStream().write(bytes);
      process.getOutputStream().flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void hangUp() {
    try {
      process.getOutputStream().close();
    } catch (IOException alreadyBroken) {
      // Then it is closed as well.
    }
  }

  /** Returns at the end of the stream. */
  void readAll(Consumer<String> bodies) throws IOException {
    InputStream in = process.getInputStream();
    var headers = new StringBuilder();
    for (int next = in.read(); next >= 0; next = in.read()) {
      headers.append(new String(new byte[] {(byte) next}, US_ASCII));
      if (next == '\n' && headers.toString().endsWith("\r\n\r\n")) {
        Matcher length = HEADERS.matcher(headers);
        if (!length.matches()) {
          break;
        }
        bodies.accept(new String(in.readNBytes(Integer.parseInt(length.group(1))), UTF_8));
        headers.setLength(0);
      }
    }
    if (headers.length() > 0) {
      throw new IllegalStateException("not a message: " + headers);
    }
  }
}
