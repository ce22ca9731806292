package dotrank.server.cli.options;

import dotrank.bridge.text.PositionEncoding;
import dotrank.bridge.text.Text;
import dotrank.runtime.Source;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.Position;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A {@code FILE:LINE:COL} argument. Both numbers count from 1, and a column is a code point. */
public record FilePosition(Path file, int line, int column) {
  private static final Pattern FORM = Pattern.compile("(.+):(\\d{1,9}):(\\d{1,9}):?");

  public static final class Converter implements ITypeConverter<FilePosition> {
    @Override
    public FilePosition convert(String argument) {
      Matcher parts = FORM.matcher(argument);
      if (!parts.matches()) {
        throw new TypeConversionException("'" + argument + "' should look like app.py:12:9");
      }
      int line = Integer.parseInt(parts.group(2));
      int column = Integer.parseInt(parts.group(3));
      if (line == 0 || column == 0) {
        throw new TypeConversionException("lines and columns count from 1");
      }
      return new FilePosition(Path.of(parts.group(1)), line, column);
    }
  }

  public Source read() {
    if (Files.isDirectory(file)) {
      throw new CommandFailure(file + " is a folder; name a Python file in it");
    }
    try {
      return Source.read(file);
    } catch (NoSuchFileException e) {
      throw new CommandFailure("there is no file " + file + "; check the path");
    } catch (AccessDeniedException e) {
      throw new CommandFailure("cannot read " + file + "; check its permissions");
    } catch (IOException e) {
      throw new CommandFailure("cannot read " + file + ": " + e.getMessage());
    }
  }

  /** The offset of this location, which must be in the text. */
  public int offsetIn(Source source) {
    Text text = Text.of(source.text());
    if (line > text.lineCount()) {
      int lines = text.lineCount() - (text.line(text.lineCount() - 1).isEmpty() ? 1 : 0);
      throw new CommandFailure(
          "%s has no line %d; give a line up to %d".formatted(file, line, Math.max(1, lines)));
    }
    if (column > lastColumn(text)) {
      throw new CommandFailure(
          "%s is past the end of its line; %s"
              .formatted(
                  this, nearestDot(source).orElse("give a column up to " + lastColumn(text))));
    }
    return offsetAt(text, column);
  }

  /** The same for one where a word is completed. */
  public int offsetOfWordIn(Source source) {
    int offset = offsetIn(source);
    if (source.wordAt(offset).isEmpty()) {
      throw new CommandFailure(
          "dotrank leaves the list at %s alone; %s"
              .formatted(
                  this,
                  nearestDot(source)
                      .orElse(
                          "choose a place in code (not in a comment, prose, a number or an unquoted key)")));
    }
    return offset;
  }

  /** Advice that points to the nearest column on the line where a member is completed. */
  public Optional<String> nearestDot(Source source) {
    Text text = Text.of(source.text());
    String content = text.line(line - 1);
    int lineStart = offsetAt(text, 1);
    int nearest = 0;
    for (int i = 0, after = 2;
        i < content.length();
        i = content.offsetByCodePoints(i, 1), after++) {
      boolean nearer = nearest == 0 || Math.abs(after - column) < Math.abs(nearest - column);
      if (content.charAt(i) == '.' && nearer && source.dotAt(lineStart + i + 1).isPresent()) {
        nearest = after;
      }
    }
    return nearest > 0
        ? Optional.of("try " + new FilePosition(file, line, nearest))
        : Optional.empty();
  }

  private int lastColumn(Text text) {
    String content = text.line(line - 1);
    return content.codePointCount(0, content.length()) + 1;
  }

  private int offsetAt(Text text, int atColumn) {
    return text.offsetOf(new Position(line - 1, atColumn - 1), PositionEncoding.UTF_32);
  }

  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
