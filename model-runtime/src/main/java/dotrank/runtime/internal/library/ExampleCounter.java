package dotrank.runtime.internal.library;

import dotrank.runtime.internal.corpus.ProjectUsage;
import dotrank.runtime.internal.corpus.UsageKey;
import dotrank.runtime.internal.corpus.UsageTableBuilder;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.SourceDecoder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Stream;

/** Reads one package's files, the shallowest first, and counts the members in their examples. */
final class ExampleCounter {
  /** Counting stops at either limit, and what was counted until then is used. */
  record Limits(long bytes, Duration time) {
    static final Limits DEFAULT = new Limits(48L << 20, Duration.ofSeconds(30));
  }

  /** A larger file is generated. */
  private static final long MOST_BYTES_IN_A_FILE = 2L << 20;

  private static final Set<String> SKIPPED_FOLDERS =
      Set.of("__pycache__", "_vendor", "node_modules", "test", "tests", "vendor", "vendored");

  private final Counts atKeys = new Counts(LibraryUsage.KEYS);
  private final Counts atReceivers = new Counts(List.of(UsageKey.RECEIVER));

  /** The two weights of an entry. */
  private record Counts(ProjectUsage elsewhere, ProjectUsage examples) {
    Counts(List<UsageKey> keys) {
      this(new ProjectUsage(true, keys), new ProjectUsage(true, keys));
    }
  }

  private ExampleCounter() {}

  static LibraryUsage count(InstalledPackage library, Limits limits) {
    var counter = new ExampleCounter();
    long deadline = System.nanoTime() + limits.time.toNanos();
    long bytes = 0;
    library.distributions().forEach(folder -> counter.addReadme(folder.resolve("METADATA")));
    Queue<Path> pending = new ArrayDeque<>(List.of(library.source()));
    while (!pending.isEmpty() && bytes < limits.bytes && System.nanoTime() - deadline < 0) {
      Path path = pending.remove();
      if (Files.isDirectory(path)) {
        pending.addAll(sourcesIn(path));
      } else {
        String module = textOf(path);
        bytes += module.length();
        counter.addModule(module);
      }
    }
    return new LibraryUsage(
        UsageTableBuilder.ofLibrary(counter.atKeys.elsewhere, counter.atKeys.examples),
        UsageTableBuilder.ofLibrary(counter.atReceivers.elsewhere, counter.atReceivers.examples));
  }

  /** A pipe would block its reader for ever. */
  static boolean isReadable(Path file) throws IOException {
    return Files.isRegularFile(file) && Files.size(file) <= MOST_BYTES_IN_A_FILE;
  }

  private void addReadme(Path metadata) {
    ParsedFile code = ParsedFile.of(Docstrings.codeIn(textOf(metadata)));
    for (Counts counts : List.of(atKeys, atReceivers)) {
      counts.elsewhere.add(code);
      counts.examples.add(code);
    }
  }

  private void addModule(String module) {
    List<ProjectUsage.Docstring> page =
        Docstrings.examplesIn(module).stream()
            .map(each -> new ProjectUsage.Docstring(ParsedFile.of(each.code()), each.documented()))
            .toList();
    for (Counts counts : List.of(atKeys, atReceivers)) {
      counts.elsewhere.addReference(page);
      page.forEach(each -> counts.examples.add(each.code()));
    }
  }

  /** Links to folders are not followed, since they may form a loop. */
  private static List<Path> sourcesIn(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(ExampleCounter::mayHoldExamples).sorted().toList();
    } catch (IOException | UncheckedIOException unreadable) {
      return List.of();
    }
  }

  private static boolean mayHoldExamples(Path path) {
    String name = String.valueOf(path.getFileName());
    return (name.endsWith(".py") || name.endsWith(".pyi"))
        ? Files.isRegularFile(path)
        : !name.startsWith(".")
            && !SKIPPED_FOLDERS.contains(name)
            && Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS);
  }

  private static String textOf(Path file) {
    try {
      return isReadable(file) ? SourceDecoder.read(file) : "";
    } catch (IOException unreadable) {
      return "";
    }
  }
}
