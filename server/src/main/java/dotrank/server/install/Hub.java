package dotrank.server.install;

import static java.net.HttpURLConnection.HTTP_OK;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;

import dotrank.server.install.PinnedModel.PinnedFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** Downloads from Hugging Face, or the mirror that {@code HF_ENDPOINT} names. */
public final class Hub {
  /** For a connection, and for each read. Not tuned. */
  private static final Duration TIMEOUT = Duration.ofSeconds(60);

  /** The seconds before each further attempt, as in Hugging Face's own client. */
  private static final int[] BACKOFF = {1, 2, 4, 8, 8};

  /** Hugging Face counts requests for five minutes. The user decides about a much longer wait. */
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(10);

  private static final int BUFFER_BYTES = 1 << 16;

  interface Sleeper {
    void sleep(long millis) throws InterruptedException;
  }

  private final HubSettings settings;
  private final HubRequests requests;
  private final Consumer<String> notices;
  private final Sleeper sleeper;

  /**
   * It reads the variables that Hugging Face's own client reads.
   *
   * @param notices hears of each problem that does not end the download
   */
  public Hub(Map<String, String> variables, Consumer<String> notices) {
    this(variables, notices, TIMEOUT, Thread::sleep);
  }

  Hub(Map<String, String> variables, Consumer<String> notices, Duration timeout, Sleeper sleeper) {
    this.settings = new HubSettings(variables);
    this.requests = new HubRequests(settings, timeout, notices);
    this.notices = notices;
    this.sleeper = sleeper;
  }

  /**
   * Completes the model's files in a folder, going on from whatever is there.
   *
   * @param progress hears how many bytes of the model are there
   */
  void download(PinnedModel model, Path folder, LongConsumer progress)
      throws IOException, InstallException {
    long done = 0;
    for (PinnedFile file : model.files()) {
      Path target = folder.resolve(file.name());
      Optional<Path> cached = settings.cached(model, file);
      long before = done;
      if (cached.isPresent() && sha256(cached.get()).equals(file.sha256())) {
        Files.copy(cached.get(), target, StandardCopyOption.REPLACE_EXISTING);
      } else {
        complete(
            settings.addressOf(model, file),
            file,
            target,
            bytes -> progress.accept(before + bytes));
      }
      done += file.size();
      progress.accept(done);
    }
  }

  private void complete(URI address, PinnedFile file, Path target, LongConsumer progress)
      throws IOException, InstallException {
    boolean resumed = sizeOf(target) > 0;
    long furthest = sizeOf(target);
    int failures = 0;
    while (sizeOf(target) < file.size()) {
      Optional<String> offline = settings.offlineBy();
      if (offline.isPresent()) {
        throw new InstallException(
            "%s is set, and %s has not been downloaded; unset it, or use --from DIR"
                .formatted(offline.get(), file.name()));
      }
      try {
        fetch(address, file.size(), target, progress);
      } catch (TransferFailure e) {
        // A broken transfer is taken up again for as long as it gets further.
        failures = sizeOf(target) > furthest ? 0 : failures;
        furthest = Math.max(furthest, sizeOf(target));
        waitAfter(e, failures++);
      }
    }
    if (!sha256(target).equals(file.sha256())) {
      Files.delete(target);
      if (!resumed) {
        throw new InstallException(
            "%s from %s has the wrong checksum, and was deleted; try again, or use --from DIR"
                .formatted(file.name(), address.getHost()));
      }
      complete(address, file, target, progress);
    }
  }

  private void waitAfter(TransferFailure failure, int earlier) throws InstallException {
    if (earlier == BACKOFF.length) {
      throw failure.forGood();
    }
    Duration wait = failure.askedWait().orElse(Duration.ofSeconds(BACKOFF[earlier]));
    if (wait.compareTo(LONGEST_WAIT) > 0) {
      throw failure.forGood();
    }
    notices.accept("%s; trying again in %d s".formatted(failure.getMessage(), wait.toSeconds()));
    try {
      sleeper.sleep(wait.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw failure.forGood();
    }
  }

  private void fetch(URI address, long size, Path target, LongConsumer progress)
      throws IOException, InstallException, TransferFailure {
    HttpURLConnection connection = requests.get(address, sizeOf(target));
    try {
      // A server may send the whole file, whatever was asked for.
      OpenOption mode = connection.getResponseCode() == HTTP_OK ? TRUNCATE_EXISTING : APPEND;
      byte[] buffer = new byte[BUFFER_BYTES];
      try (OutputStream out = Files.newOutputStream(target, CREATE, mode)) {
        for (long had = sizeOf(target); had < size; ) {
          int count = read(connection, buffer, (int) Math.min(buffer.length, size - had));
          out.write(buffer, 0, count);
          had += count;
          progress.accept(had);
        }
      }
    } finally {
      connection.disconnect();
    }
  }

  private static int read(HttpURLConnection connection, byte[] buffer, int most)
      throws InstallException, TransferFailure {
    try {
      int count = connection.getInputStream().read(buffer, 0, most);
      if (count < 0) {
        throw new IOException("the file ended too soon");
      }
      return count;
    } catch (IOException e) {
      throw HubRequests.failure(connection.getURL().getHost(), e);
    }
  }

  private static long sizeOf(Path file) throws IOException {
    return Files.exists(file) ? Files.size(file) : 0;
  }

  static String sha256(Path file) throws IOException {
    try (InputStream raw = Files.newInputStream(file);
        var in = new DigestInputStream(raw, MessageDigest.getInstance("SHA-256"))) {
      in.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(in.getMessageDigest().digest());
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }
}
