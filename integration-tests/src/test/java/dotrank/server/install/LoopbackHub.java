package dotrank.server.install;

import com.sun.net.httpserver.Filter;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** Serves a checkpoint's files as Hugging Face does: after a redirect, and by ranges. */
public final class LoopbackHub implements AutoCloseable {
  /** What goes wrong with one request for the weights. */
  enum Fault {
    BREAK_OFF,
    UNAVAILABLE,
    IGNORE_RANGE,
    GARBLE,
    REDIRECT_TO_FILE
  }

  /** After so many bytes a transfer breaks off. */
  static final int BEFORE_BREAK = 100_000;

  final Queue<Fault> faults = new ConcurrentLinkedQueue<>();

  /** The path of each first request. */
  final List<String> asked = new CopyOnWriteArrayList<>();

  /** Where each request for the weights wanted to start. */
  final List<Long> starts = new CopyOnWriteArrayList<>();

  /** An answer without the file, with its headers as names and values. */
  record Refusal(int status, List<String> headers) {}

  /** What the next first requests get. */
  final Queue<Refusal> refusals = new ConcurrentLinkedQueue<>();

  /** The {@code Authorization} of every request, or "none". */
  final List<String> authorizations = new CopyOnWriteArrayList<>();

  /** The server that is redirected to, if it is another. */
  volatile String storage = "";

  private final Path checkpoint;
  private final HttpServer server;

  public LoopbackHub(Path checkpoint) throws IOException {
    this(checkpoint, HttpServer.create());
  }

  private LoopbackHub(Path checkpoint, HttpServer server) throws IOException {
    this.checkpoint = checkpoint;
    this.server = server;
    server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    Filter noting =
        Filter.beforeHandler(
            "notes",
            it ->
                authorizations.add(
                    Objects.toString(it.getRequestHeaders().getFirst("Authorization"), "none")));
    server.createContext("/", this::redirect).getFilters().add(noting);
    server.createContext("/files/", this::send).getFilters().add(noting);
    server.start();
  }

  /** With HTTPS, and a new self-signed certificate, which it writes to this file. */
  static LoopbackHub secure(Path checkpoint, Path certificate) throws Exception {
    String file = certificate + ".p12";
    String password = "not-secret";
    Process keytool =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-alias",
                "hub",
                "-keyalg",
                "EC",
                "-dname",
                "CN=hub",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                file,
                "-storepass",
                password)
            .start();
    if (keytool.waitFor() != 0) {
      throw new IOException("keytool failed");
    }
    KeyStore store = KeyStore.getInstance(new File(file), password.toCharArray());
    Files.writeString(
        certificate,
        "-----BEGIN CERTIFICATE-----\n"
            + Base64.getMimeEncoder().encodeToString(store.getCertificate("hub").getEncoded())
            + "\n-----END CERTIFICATE-----\n");
    var keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(store, password.toCharArray());
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), null, null);
    HttpsServer server = HttpsServer.create();
    server.setHttpsConfigurator(new HttpsConfigurator(context));
    return new LoopbackHub(checkpoint, server);
  }

  public String endpoint() {
    String scheme = server instanceof HttpsServer ? "https" : "http";
    return scheme + "://127.0.0.1:" + server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void redirect(HttpExchange exchange) throws IOException {
    asked.add(exchange.getRequestURI().toString());
    Refusal refusal = refusals.poll();
    if (refusal == null) {
      redirect(exchange, storage + "/files/" + nameIn(exchange));
      return;
    }
    try (exchange) {
      for (int i = 0; i < refusal.headers().size(); i += 2) {
        exchange.getResponseHeaders().add(refusal.headers().get(i), refusal.headers().get(i + 1));
      }
      exchange.sendResponseHeaders(refusal.status(), -1);
    }
  }

  private static void redirect(HttpExchange exchange, String location) throws IOException {
    try (exchange) {
      exchange.getResponseHeaders().add("Location", location);
      exchange.sendResponseHeaders(302, -1);
    }
  }

  private void send(HttpExchange exchange) throws IOException {
    Path file = checkpoint.resolve(nameIn(exchange));
    String range = exchange.getRequestHeaders().getFirst("Range");
    long start = range == null ? 0 : Long.parseLong(range.replaceAll("\\D", ""));
    Fault fault = null;
    if (file.endsWith("model.safetensors")) {
      starts.add(start);
      fault = faults.poll();
    }
    if (fault == Fault.REDIRECT_TO_FILE) {
      redirect(exchange, file.toUri().toString());
      return;
    }
    try (exchange;
        InputStream in = Files.newInputStream(file)) {
      if (fault == Fault.UNAVAILABLE) {
        exchange.sendResponseHeaders(503, -1);
        return;
      }
      start = fault == Fault.IGNORE_RANGE ? 0 : start;
      in.skipNBytes(start);
      exchange.sendResponseHeaders(start == 0 ? 200 : 206, Files.size(file) - start);
      if (fault == Fault.GARBLE) {
        exchange.getResponseBody().write(in.read() ^ 1);
      }
      if (fault == Fault.BREAK_OFF) {
        exchange.getResponseBody().write(in.readNBytes(BEFORE_BREAK));
        exchange.getResponseBody().flush();
        throw new IOException("the server then drops the connection");
      }
      in.transferTo(exchange.getResponseBody());
    }
  }

  private static String nameIn(HttpExchange exchange) {
    return exchange.getRequestURI().getPath().replaceFirst(".*/", "");
  }
}
