package dotrank.server.install;

import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_PARTIAL;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;

import dotrank.server.install.PinnedModel.PinnedFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLException;

/** Hugging Face, or the mirror that {@code HF_ENDPOINT} names. */
public final class Hub {
  private static final String USUAL_ENDPOINT = "https://huggingface.co";

  /** For a connection, and for each read. Not tuned. */
  private static final Duration TIMEOUT = Duration.ofSeconds(60);

  private static final int MOST_REDIRECTS = 10;
  private static final int BUFFER_BYTES = 1 << 16;

  /** Unlike a failure to write the file, it may pass. */
  private static final class TransferFailure extends Exception {
    private static final long serialVersionUID = 1L;

    TransferFailure(IOException cause) {
      super(cause.getClass().getSimpleName() + ": " + cause.getMessage(), cause);
    }
  }

  private final Map<String, String> variables;
  private final Duration timeout;

  /** It reads {@code HF_ENDPOINT}, and the usual variables for a proxy and for certificates. */
  public Hub(Map<String, String> variables) {
    this(variables, TIMEOUT);
  }

  Hub(Map<String, String> variables, Duration timeout) {
    this.variables = variables;
    this.timeout = timeout;
  }

  /**
   * Completes the model's files in a folder, going on from whatever is there.
   *
   * @param progress hears how many bytes of the model are there
   */
  void download(PinnedModel model, Path folder, LongConsumer progress)
      throws IOException, InstallException {
    String endpoint = variable("HF_ENDPOINT").orElse(USUAL_ENDPOINT).replaceAll("/+$", "");
    long done = 0;
    for (PinnedFile file : model.files()) {
      String address =
          String.join("/", endpoint, model.repository(), "resolve", model.revision(), file.name());
      long before = done;
      complete(
          webAddress(address, "HF_ENDPOINT"),
          file,
          folder.resolve(file.name()),
          bytes -> progress.accept(before + bytes));
      done += file.size();
    }
  }

  private void complete(URI address, PinnedFile file, Path target, LongConsumer progress)
      throws IOException, InstallException {
    boolean resumed = sizeOf(target) > 0;
    // A broken transfer is taken up again for as long as each attempt gets further.
    for (long had = sizeOf(target); had < file.size(); had = sizeOf(target)) {
      try {
        fetch(address, file.size(), target, progress);
      } catch (TransferFailure e) {
        if (sizeOf(target) <= had) {
          throw failed(address, e);
        }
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
    progress.accept(file.size());
  }

  private void fetch(URI address, long size, Path target, LongConsumer progress)
      throws IOException, InstallException, TransferFailure {
    HttpURLConnection connection = connect(address, sizeOf(target));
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
      throws TransferFailure {
    try {
      int count = connection.getInputStream().read(buffer, 0, most);
      if (count < 0) {
        throw new IOException("the file ended too soon");
      }
      return count;
    } catch (IOException e) {
      throw new TransferFailure(e);
    }
  }

  /** Java by itself would follow no redirect from HTTP to HTTPS, as a mirror may send. */
  private HttpURLConnection connect(URI first, long from) throws InstallException, TransferFailure {
    URI address = first;
    try {
      for (int redirects = 0; ; redirects++) {
        Optional<Proxy> proxy = proxyFor(address);
        var connection =
            (HttpURLConnection)
                (proxy.isPresent()
                    ? address.toURL().openConnection(proxy.get())
                    : address.toURL().openConnection());
        Optional<String> certificates = variable(CertificateFile.VARIABLE);
        if (connection instanceof HttpsURLConnection secure && certificates.isPresent()) {
          secure.setSSLSocketFactory(CertificateFile.trusting(certificates.get()));
        }
        connection.setConnectTimeout((int) timeout.toMillis());
        connection.setReadTimeout((int) timeout.toMillis());
        connection.setInstanceFollowRedirects(false);
        connection.setRequestProperty("User-Agent", "dotrank");
        connection.setRequestProperty("Accept", "*/*");
        if (from > 0) {
          connection.setRequestProperty("Range", "bytes=" + from + "-");
        }
        int status = connection.getResponseCode();
        if (status == HTTP_OK || status == HTTP_PARTIAL) {
          return connection;
        }
        String location = connection.getHeaderField("Location");
        connection.disconnect();
        if (status / 100 != 3 || location == null || redirects == MOST_REDIRECTS) {
          throw new InstallException(
              "%s answered %s with HTTP status %d; try again later, or use --from DIR"
                  .formatted(address.getHost(), first.getPath(), status));
        }
        address = webAddress(address.resolve(location).toString(), "the server's redirect");
      }
    } catch (IllegalArgumentException e) {
      throw new TransferFailure(new IOException(e.getMessage(), e));
    } catch (IOException e) {
      throw new TransferFailure(e);
    }
  }

  /** Empty leaves it to Java's own settings. */
  private Optional<Proxy> proxyFor(URI address) throws InstallException {
    String name = address.getScheme().toUpperCase(Locale.ROOT) + "_PROXY";
    String proxy = variable(name).orElse(null);
    String host = "." + address.getHost();
    if (proxy == null
        || Stream.of(variable("NO_PROXY").orElse("").split(","))
            .map(exempt -> exempt.strip().replaceFirst("^\\*?\\.", ""))
            .anyMatch(exempt -> exempt.equals("*") || host.endsWith("." + exempt))) {
      return Optional.empty();
    }
    URI server = webAddress(proxy.contains("://") ? proxy : "http://" + proxy, name);
    int port = server.getPort() < 0 ? 80 : server.getPort();
    return Optional.of(new Proxy(Proxy.Type.HTTP, new InetSocketAddress(server.getHost(), port)));
  }

  private Optional<String> variable(String name) {
    return Stream.of(name, name.toLowerCase(Locale.ROOT))
        .map(each -> variables.getOrDefault(each, ""))
        .filter(value -> !value.isBlank())
        .findFirst();
  }

  /** The message leaves the address out, since it may hold a password. */
  private static URI webAddress(String text, String origin) throws InstallException {
    String problem = origin + " is not an http:// or https:// address";
    try {
      URI address = new URI(text);
      if (address.getHost() == null || !String.valueOf(address.getScheme()).matches("https?")) {
        throw new InstallException(problem);
      }
      return address;
    } catch (URISyntaxException e) {
      throw new InstallException(problem, e);
    }
  }

  private static InstallException failed(URI address, TransferFailure failure) {
    String advice =
        failure.getCause() instanceof SSLException
            ? "if a proxy signs with a certificate of its own, name its file in "
                + CertificateFile.VARIABLE
            : "check the connection and run this again, which resumes";
    return new InstallException(
        "cannot download from %s (%s); %s, or use --from DIR"
            .formatted(address.getHost(), failure.getMessage(), advice),
        failure);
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
