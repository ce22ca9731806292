package dotrank.server.eval;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.zip.CRC32;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Some of a project's files, as a range of percent. A file's path alone decides its place. */
public record Share(int from, int to) {
  public static final Share ALL = new Share(0, 100);

  boolean holds(String path) {
    CRC32 checksum = new CRC32();
    checksum.update(path.getBytes(UTF_8));
    long place = checksum.getValue() % 100;
    return from <= place && place < to;
  }

  public static final class Converter implements ITypeConverter<Share> {
    @Override
    public Share convert(String text) {
      if (!text.matches("\\d{1,3}:\\d{1,3}")) {
        throw new TypeConversionException("'" + text + "' is not FROM:TO, such as 0:80");
      }
      String[] ends = text.split(":", -1);
      return new Share(Integer.parseInt(ends[0]), Integer.parseInt(ends[1]));
    }
  }
}
