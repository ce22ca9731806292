package dotrank.bridge.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.net.URLDecoder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code file:} URIs as editors write them, which is more loosely than Java accepts. */
public final class FileUris {
  private static final Pattern FILE =
      Pattern.compile("file:(?://([^/]*))?(/.*)", Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
  private static final Pattern DRIVE = Pattern.compile("/[A-Za-z]:(/.*)?", Pattern.DOTALL);
  private static final Pattern BARE_PERCENT = Pattern.compile("%(?!\\p{XDigit}{2})");

  private FileUris() {}

  /** The file that a URI names; empty for other schemes, such as {@code untitled:}. */
  public static Optional<Path> toPath(String uri) {
    try {
      return pathText(uri, File.separatorChar).map(text -> Path.of(text).normalize());
    } catch (InvalidPathException notOnThisSystem) {
      return Optional.empty();
    }
  }

  static Optional<String> pathText(String uri, char separator) {
    Matcher file = FILE.matcher(uri);
    if (!file.matches()) {
      return Optional.empty();
    }
    String host = file.group(1);
    String escaped = BARE_PERCENT.matcher(file.group(2)).replaceAll("%25").replace("+", "%2B");
    String path = URLDecoder.decode(escaped, UTF_8);
    if (host != null && !host.isEmpty() && !host.equalsIgnoreCase("localhost")) {
      path = "//" + host + path;
    } else if (separator == '\\' && DRIVE.matcher(path).matches()) {
      path = path.substring(1);
    }
    return Optional.of(path.replace('/', separator));
  }
}
