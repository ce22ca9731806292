package dotrank.runtime.internal.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import dotrank.runtime.internal.library.CountStore;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A folder of {@link Segment}s and of installed packages' counts, for any number of projects and
 * servers. Nothing here is needed: a segment that is missing, damaged or cannot be written only
 * means that its files are parsed.
 *
 * <p>It takes no lock. A segment appears whole under its name, and one that is deleted or replaced
 * stays readable to the servers that have it open.
 */
public final class IndexCache implements CountStore {
  private static final Logger LOG = LoggerFactory.getLogger(IndexCache.class);

  /** Room for three projects of the largest size that is indexed. */
  private static final long MOST_BYTES = 1L << 30;

  private static final Duration KEPT_UNUSED = Duration.ofDays(30);
  private static final String SUFFIX = ".segment";

  /** Only these are ever deleted, since the user may name a folder that holds other files too. */
  private static final Pattern OWN_FILE =
      Pattern.compile("\\p{XDigit}{16}-\\w+\\.(segment|counts|part)");

  private record Stored(Path file, long bytes, Instant used) {}

  private final Path folder;
  private final String version;
  private final long mostBytes;

  /** The folder is made when it is first needed. */
  public IndexCache(Path folder) {
    this(folder, programVersion(), MOST_BYTES);
  }

  IndexCache(Path folder, String version, long mostBytes) {
    this.folder = folder;
    this.version = version;
    this.mostBytes = mostBytes;
  }

  /**
   * Offers each sound segment of this project to be used or released, and deletes those refused.
   */
  void offer(List<Path> roots, Predicate<Segment.Contents> take) {
    String prefix = prefixOf(roots);
    List<Stored> segments = new ArrayList<>(list());
    // The oldest first, which for a project's first scan is the order of the paths.
    segments.sort(Comparator.comparing(Stored::used));
    for (Stored stored : segments) {
      String name = String.valueOf(stored.file.getFileName());
      if (name.startsWith(prefix) && name.endsWith(SUFFIX) && !offer(stored.file, take)) {
        delete(stored.file);
      }
    }
  }

  /** Writes a segment and opens it, or else returns nothing. */
  Optional<Segment.Contents> store(List<Path> roots, SegmentWriter writer) {
    try {
      Path file = folder.resolve(prefixOf(roots) + writer.name() + SUFFIX);
      return Optional.of(Segment.open(replace(file, prefixOf(roots), writer::writeTo)));
    } catch (IOException e) {
      LOG.info("The index stays in memory, since {} cannot hold it: {}", folder, e.toString());
      return Optional.empty();
    }
  }

  @Override
  public byte[] read(String name, String release) {
    Path file = countsOf(name, release);
    try {
      byte[] counts = Files.isRegularFile(file) ? Files.readAllBytes(file) : new byte[0];
      markAsUsed(file);
      return counts;
    } catch (IOException e) {
      return new byte[0];
    }
  }

  @Override
  public void write(String name, String release, byte[] counts) {
    try {
      replace(countsOf(name, release), prefixOf(List.of()), out -> out.write(counts));
    } catch (IOException e) {
      LOG.info("{} cannot hold the counts of {}: {}", folder, name, e.toString());
    }
  }

  private Path countsOf(String name, String release) {
    String plain = name.replaceAll("\\W", "_");
    return folder.resolve(hashOf(version) + hashOf(name + release) + "-" + plain + ".counts");
  }

  private interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private Path replace(Path file, String prefix, Content content) throws IOException {
    // Only its owner can read a temporary file, and the file stays that way.
    Path part = Files.createTempFile(Files.createDirectories(folder), prefix, ".part");
    try {
      try (OutputStream out = Files.newOutputStream(part)) {
        content.writeTo(out);
      }
      return Files.move(part, file, ATOMIC_MOVE);
    } finally {
      delete(part);
    }
  }

  /** Deletes what has long been unused, and then the least recently used until the rest fits. */
  void trim() {
    List<Stored> all = new ArrayList<>(list());
    all.sort(Comparator.comparing(Stored::used).reversed());
    Instant oldest = Instant.now().minus(KEPT_UNUSED);
    long bytes = 0;
    for (Stored stored : all) {
      bytes += stored.bytes;
      if (bytes > mostBytes || stored.used.isBefore(oldest)) {
        delete(stored.file);
      }
    }
  }

  private static boolean offer(Path file, Predicate<Segment.Contents> take) {
    Segment.Contents contents;
    try {
      contents = Segment.open(file);
    } catch (IOException e) {
      LOG.info("Rebuilding a part of the index, since {} is unusable: {}", file, e.getMessage());
      return false;
    }
    if (!take.test(contents)) {
      return false;
    }
    markAsUsed(file);
    return true;
  }

  private static void markAsUsed(Path file) {
    try {
      Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
    } catch (IOException e) {
      LOG.debug("Cannot mark {} as used: {}", file, e.toString());
    }
  }

  private List<Stored> list() {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> OWN_FILE.matcher(String.valueOf(file.getFileName())).matches())
          .filter(file -> Files.isRegularFile(file, NOFOLLOW_LINKS))
          .map(Path::toFile)
          .map(it -> new Stored(it.toPath(), it.length(), Instant.ofEpochMilli(it.lastModified())))
          .toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  private static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      LOG.debug("Cannot delete {}, as on Windows while it is open: {}", file, e.toString());
    }
  }

  private String prefixOf(List<Path> roots) {
    return hashOf(version) + hashOf(roots.toString()) + "-";
  }

  private static String hashOf(String text) {
    var checksum = new CRC32();
    checksum.update(text.getBytes(UTF_8));
    return "%08x".formatted(checksum.getValue());
  }

  /**
   * Differs for every build, so that no change to the parser can forget to raise a number. Java's
   * version decides which letters can stand in a name.
   */
  private static String programVersion() {
    var version = new StringBuilder(Runtime.version().toString());
    for (String entry : System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
      var file = new File(entry);
      version.append(' ').append(file.length()).append(' ').append(file.lastModified());
    }
    return version.toString();
  }
}
