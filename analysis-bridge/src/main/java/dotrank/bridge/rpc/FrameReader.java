package dotrank.bridge.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.json.MalformedMessageException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a stream into messages. After damage it finds the next {@code Content-Length} header and
 * goes on, within bounded memory; LSP4J's reader would stop or allocate whatever a header claims.
 */
public final class FrameReader {
  /** The largest body that is read; a larger one is skipped. Not tuned: it bounds memory. */
  public static final int MAX_MESSAGE_BYTES = 64 << 20;

  // Not tuned: far more than a header needs, and than a message needs to reach its id and method.
  private static final int MAX_LINE = 1024;
  private static final int SALVAGED_BYTES = 4096;
  private static final int NO_LENGTH = -1;

  // Not anchored at the start: stray bytes without a line end may stand before the header.
  private static final Pattern LENGTH =
      Pattern.compile("content-length:[ \t]*(\\d{1,18})[ \t]*$", Pattern.CASE_INSENSITIVE);
  private static final Pattern OTHER_HEADER =
      Pattern.compile("(?!content-length)(content|x)-[\\w-]+:.*", Pattern.CASE_INSENSITIVE);

  private final InputStream in;
  private long length = NO_LENGTH;

  public FrameReader(InputStream in) {
    this.in = new BufferedInputStream(in, 1 << 16);
  }

  /** Blocks for the next frame. A stream that fails or stops within a message has ended. */
  public Frame read() {
    try {
      while (true) {
        String line = readLine();
        if (line.isEmpty() && length != NO_LENGTH) {
          return readBody();
        }
        String stray = takeHeader(line);
        if (stray != null && !stray.isBlank()) {
          return new Frame.Stray(stray);
        }
      }
    } catch (IOException closed) {
      return new Frame.End();
    }
  }

  /** Returns the part of the line that is no header. */
  private @Nullable String takeHeader(String line) {
    Matcher header = LENGTH.matcher(line);
    if (header.find()) {
      length = Long.parseLong(header.group(1));
      return line.substring(0, header.start());
    }
    return length != NO_LENGTH || OTHER_HEADER.matcher(line).matches() ? null : line;
  }

  /**
   * Of a long line, keeps the start, which tells what it is, and the end, which may be a header.
   */
  private String readLine() throws IOException {
    var line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        throw new EOFException();
      }
      if (line.length() == MAX_LINE) {
        line.delete(MAX_LINE / 4, MAX_LINE * 3 / 4);
      }
      if (next != '\r') {
        line.append((char) next);
      }
    }
    return line.toString();
  }

  private Frame readBody() throws IOException {
    long size = length;
    length = NO_LENGTH;
    if (size > MAX_MESSAGE_BYTES) {
      byte[] start = readExactly(SALVAGED_BYTES);
      discard(size - SALVAGED_BYTES);
      String reason =
          "a message of %d bytes (the limit is %d MiB)".formatted(size, MAX_MESSAGE_BYTES >> 20);
      return refuse(ResponseErrorCode.InvalidRequest, reason, start);
    }
    byte[] body = readExactly((int) size);
    try {
      return new Frame.Intact(Message.parse(body));
    } catch (MalformedMessageException e) {
      return refuse(e.code(), String.valueOf(e.getMessage()), body);
    }
  }

  private byte[] readExactly(int count) throws IOException {
    byte[] bytes = new byte[count];
    if (in.readNBytes(bytes, 0, count) < count) {
      throw new EOFException();
    }
    return bytes;
  }

  /** Reads rather than skips, because a pipe cannot seek. */
  private void discard(long count) throws IOException {
    byte[] scrap = new byte[1 << 16];
    for (long left = count; left > 0; ) {
      int read = in.read(scrap, 0, (int) Math.min(left, scrap.length));
      if (read < 0) {
        throw new EOFException();
      }
      left -= read;
    }
  }

  /** Reads the id and method if they precede the damage, so that nobody waits for ever. */
  private static Frame refuse(ResponseErrorCode code, String reason, byte[] body) {
    RequestId id = RequestId.UNKNOWN;
    String method = "";
    String start = new String(body, 0, Math.min(body.length, SALVAGED_BYTES), UTF_8);
    try (var json = new JsonReader(new StringReader(start))) {
      json.beginObject();
      while (json.hasNext()) {
        switch (json.nextName()) {
          case "id" -> id = RequestId.of(JsonSlice.of(JsonParser.parseReader(json)));
          case "method" -> method = json.nextString();
          default -> json.skipValue();
        }
      }
    } catch (IOException | RuntimeException damage) {
      // Expected: what was read up to here is all there is to know.
    }
    return new Frame.Refused(code, reason, id, method);
  }
}
