package dotrank.server.install;

import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_PARTIAL;
import static java.net.HttpURLConnection.HTTP_UNAUTHORIZED;

import dotrank.server.install.HubSettings.Token;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import javax.net.ssl.HttpsURLConnection;

/** Asks for a file: through any proxy, with any token, and after any redirects. */
final class HubRequests {
  private static final int MOST_REDIRECTS = 10;
  private static final String PROXY_PASSWORD =
      "give the proxy's address as http://USER:PASSWORD@HOST:PORT";

  private final HubSettings settings;
  private final Duration timeout;
  private final Consumer<String> notices;
  private boolean tokenRefused;

  HubRequests(HubSettings settings, Duration timeout, Consumer<String> notices) {
    this.settings = settings;
    this.timeout = timeout;
    this.notices = notices;
  }

  /**
   * The answer that holds the file from this byte on, or all of it. Java by itself would follow no
   * redirect from HTTP to HTTPS, as a mirror may send.
   */
  HttpURLConnection get(URI first, long from) throws InstallException, TransferFailure {
    URI address = first;
    for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      boolean atEndpoint = hasSameOrigin(address, first);
      Optional<Token> token = atEndpoint && !tokenRefused ? settings.token() : Optional.empty();
      Optional<ProxyServer> proxy = ProxyServer.of(address, settings);
      try {
        HttpURLConnection answer = request(address, from, token, proxy);
        int status = answer.getResponseCode();
        if (status == HTTP_OK || status == HTTP_PARTIAL) {
          return answer;
        }
        try {
          String location = answer.getHeaderField("Location");
          if (status == HTTP_UNAUTHORIZED && token.isPresent()) {
            // The models are public, so a token that has expired need not stand in the way.
            notices.accept(address.getHost() + " refuses " + token.get() + "; trying without it");
            tokenRefused = true;
          } else if (status / 100 == 3 && location != null) {
            address =
                HubSettings.address(
                    address.resolve(location).toString(),
                    "https?",
                    "the server's redirect is not an http:// or https:// address");
          } else {
            throw refusal(answer, first.getPath(), atEndpoint, proxy);
          }
        } finally {
          answer.disconnect();
        }
      } catch (IOException | IllegalArgumentException e) {
        throw failure(address.getHost() + proxy.map(it -> " through " + it).orElse(""), e);
      }
    }
    throw new InstallException(
        "%s redirects over %d times; check HF_ENDPOINT, or use --from DIR"
            .formatted(first.getHost(), MOST_REDIRECTS));
  }

  /**
   * A failure of the connection to this source.
   *
   * @throws InstallException if another attempt would not help
   */
  static TransferFailure failure(String source, Exception cause) throws InstallException {
    String problem =
        "cannot download from %s (%s: %s)"
            .formatted(source, cause.getClass().getSimpleName(), cause.getMessage());
    if (cause.getCause() instanceof CertificateException) {
      throw lasting(
          problem,
          "if a proxy signs with a certificate of its own, name its file in "
              + CertificateFile.VARIABLE);
    }
    // Java tells of a proxy's refusal only in these words.
    if (problem.matches(".*(Proxy returns \"\\S+ 407|SOCKS.*authentication failed).*")) {
      throw lasting(problem, PROXY_PASSWORD);
    }
    return new TransferFailure(problem, "check the connection and run this again, which resumes");
  }

  private HttpURLConnection request(
      URI address, long from, Optional<Token> token, Optional<ProxyServer> proxy)
      throws IOException, InstallException {
    var connection =
        (HttpURLConnection)
            (proxy.isPresent()
                ? address.toURL().openConnection(proxy.get().prepare())
                : address.toURL().openConnection());
    Optional<String> certificates = settings.first(CertificateFile.VARIABLE, "ssl_cert_file");
    if (connection instanceof HttpsURLConnection secure && certificates.isPresent()) {
      secure.setSSLSocketFactory(CertificateFile.trusting(certificates.get()));
    }
    connection.setConnectTimeout((int) timeout.toMillis());
    connection.setReadTimeout((int) timeout.toMillis());
    connection.setInstanceFollowRedirects(false);
    connection.setRequestProperty("User-Agent", "dotrank");
    connection.setRequestProperty("Accept", "*/*");
    token.ifPresent(it -> connection.setRequestProperty("Authorization", "Bearer " + it.value()));
    if (from > 0) {
      connection.setRequestProperty("Range", "bytes=" + from + "-");
    }
    return connection;
  }

  /**
   * What an answer without the file means.
   *
   * @throws TransferFailure for the statuses after which Hugging Face's own client tries again
   */
  private InstallException refusal(
      HttpURLConnection answer, String path, boolean atEndpoint, Optional<ProxyServer> proxy)
      throws IOException, InstallException, TransferFailure {
    int status = answer.getResponseCode();
    String problem =
        "%s answered %s with HTTP status %d%s"
            .formatted(
                answer.getURL().getHost(),
                path,
                status,
                proxy.map(it -> " through " + it).orElse(""));
    Optional<Token> token = settings.token();
    return switch (status) {
      case 408, 500, 502, 503, 504 -> throw TransferFailure.of(answer, problem, "try again later");
      case 429 ->
          throw TransferFailure.of(
              answer,
              problem,
              token.isEmpty() ? "try again later, or with HF_TOKEN set" : "try again later");
      case 401, 403 -> {
        String advice =
            token.isEmpty()
                ? "set HF_TOKEN to a token that it accepts"
                : "check that " + token.get() + " is valid and may read this model";
        yield lasting(
            problem,
            atEndpoint ? advice : "a token goes only to the host in HF_ENDPOINT; check that");
      }
      case 407 -> lasting(problem, PROXY_PASSWORD);
      default -> lasting(problem, "check HF_ENDPOINT");
    };
  }

  private static InstallException lasting(String problem, String advice) {
    return new InstallException(problem + "; " + advice + ", or use --from DIR");
  }

  /**
   * The port and the scheme count, so that a token reaches no other server, nor travels in clear.
   */
  private static boolean hasSameOrigin(URI one, URI other) {
    return one.getScheme().equals(other.getScheme())
        && one.getHost().equalsIgnoreCase(other.getHost())
        && HubSettings.portOf(one) == HubSettings.portOf(other);
  }
}
