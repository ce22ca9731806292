package dotrank.server.eval.checkout;

import dotrank.bridge.analyzer.AnalyzerException;
import dotrank.bridge.client.CompletionClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.lsp4j.FileChangeType;

/**
 * Tells a running analyzer of changed files, and waits until it has read them. Pyrefly does that in
 * the background and meanwhile answers from the old files, and the protocol has no way to wait. So
 * a marker module changes with them, and is completed until its new member shows.
 */
public final class WatchedFiles {
  private static final String MODULE = "dotrank_marker";

  /** In the project's root. It is no part of the project. */
  public static final String MARKER = MODULE + ".py";

  private static final String USE = "import %1$s\n%1$s.".formatted(MODULE);

  // Not tuned. Catching up takes some milliseconds as a rule, and starting over some seconds.
  private static final Duration PAUSE = Duration.ofMillis(20);
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

  private final CompletionClient client;
  private final Path marker;
  private final Path user;
  private final Duration timeout;
  private final boolean markerShows;
  private long version;

  /** Comes before the analyzer starts, so that it finds the module. */
  public static void createMarker(Path root) throws IOException {
    write(root.resolve(MARKER), 0);
  }

  public WatchedFiles(CompletionClient client, Path root, Duration timeout)
      throws AnalyzerException {
    this.client = client;
    this.marker = root.resolve(MARKER);
    this.user = root.resolve(MODULE + "_user.py");
    this.timeout = timeout;
    client.show(user, USE);
    this.markerShows = isCurrent();
  }

  /** Whether the analyzer has caught up. One that cannot complete the marker is taken on trust. */
  public boolean report(Map<Path, FileChangeType> changes)
      throws IOException, AnalyzerException, InterruptedException {
    write(marker, ++version);
    Map<Path, FileChangeType> all = new LinkedHashMap<>(changes);
    all.put(marker, FileChangeType.Changed);
    client.changedOnDisk(all);
    long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
    while (markerShows && !isCurrent()) {
      if (System.nanoTime() - deadline > 0) {
        return false;
      }
      Thread.sleep(PAUSE.toMillis());
    }
    return true;
  }

  private boolean isCurrent() throws AnalyzerException {
    return client.members(user, USE.length(), timeout).stream()
        .anyMatch(member -> member.name().equals("version" + version));
  }

  /** With a later time than before, even within one tick of the clock. */
  private static void write(Path marker, long version) throws IOException {
    long before = marker.toFile().lastModified();
    Files.writeString(marker, "version" + version + " = 0\n");
    Files.setLastModifiedTime(
        marker, FileTime.fromMillis(Math.max(before + 1, System.currentTimeMillis())));
  }
}
