package dotrank.runtime.internal.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads a Python file's text: by its byte-order mark, else its coding declaration, else as UTF-8.
 * What is none of these is read as Windows-1252. That may misspell a comment or a string, but it
 * keeps one character for each byte, so columns hold under every single-byte code page.
 */
public final class SourceDecoder {
  // UTF-32LE comes first because its mark starts with UTF-16LE's.
  private static final List<Charset> MARKED =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_8, UTF_16LE, UTF_16BE);
  private static final Charset LEGACY = Charset.forName("windows-1252");
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?:[ \\t\\f]*(?:#[^\\r\\n]*)?(?:\\r\\n|\\r|\\n))??"
              + "[ \\t\\f]*#[^\\r\\n]*?coding[:=][ \\t]*([A-Za-z0-9][-\\w.]*)");

  /** A coding declaration stands in the first two lines. */
  private static final int HEAD_BYTES = 1024;

  private SourceDecoder() {}

  public static String read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(file.toString(), in);
    }
  }

  /** The text of a file with this name and content. A notebook's is its code. */
  public static String read(String fileName, InputStream content) throws IOException {
    return NotebookReader.isNotebook(fileName)
        ? NotebookReader.read(content)
        : decode(content.readAllBytes());
  }

  private static String decode(byte[] bytes) throws IOException {
    String head = new String(bytes, 0, Math.min(bytes.length, HEAD_BYTES), ISO_8859_1);
    // No mark starts with an ASCII character but NUL, and nearly every file does.
    for (Charset marked : bytes.length > 0 && bytes[0] > 0 ? List.<Charset>of() : MARKED) {
      String mark = new String("\uFEFF".getBytes(marked), ISO_8859_1);
      if (head.startsWith(mark)) {
        return new String(bytes, mark.length(), bytes.length - mark.length(), marked);
      }
    }
    if (head.indexOf(0) >= 0) {
      throw new IOException(
          "it holds NUL bytes, so it is binary or UTF-16 without a byte-order mark; save it as UTF-8");
    }
    Charset charset = declared(head).orElse(UTF_8);
    if (charset.equals(UTF_8)) {
      // Several times faster than a decoder, but it marks a fault where that one reports it.
      String text = new String(bytes, UTF_8);
      if (text.indexOf('\uFFFD') < 0) {
        return text;
      }
    }
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, LEGACY);
    }
  }

  private static Optional<Charset> declared(String head) {
    Matcher declaration = DECLARATION.matcher(head);
    if (!head.contains("coding") || !declaration.lookingAt()) {
      return Optional.empty();
    }
    // Python is lax about separators (latin-1, latin_1, latin1) and Java is not.
    String name =
        declaration.group(1).toLowerCase(Locale.ROOT).replaceFirst("^cp(9\\d\\d)$", "ms$1");
    return Stream.of(name, name.replace('_', '-'), name.replaceAll("[-_]", ""))
        .filter(Charset::isSupported)
        .map(Charset::forName)
        // The declaration was just read as ASCII, so one that names UTF-16 is wrong.
        .filter(charset -> new String(new byte[] {'#'}, charset).equals("#"))
        .findFirst();
  }
}
