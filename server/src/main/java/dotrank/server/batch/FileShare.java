package dotrank.server.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.zip.CRC32;

/** Some of a project's files, as a range of percent. A file's path alone decides its place. */
public record FileShare(int from, int to) {
  public static final FileShare ALL = new FileShare(0, 100);

  public boolean holds(String path) {
    CRC32 checksum = new CRC32();
    checksum.update(path.getBytes(UTF_8));
    long place = checksum.getValue() % 100;
    return from <= place && place < to;
  }
}
