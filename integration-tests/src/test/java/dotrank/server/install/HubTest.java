package dotrank.server.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dotrank.server.install.LoopbackHub.Fault;
import dotrank.server.install.LoopbackHub.Refusal;
import dotrank.server.install.PinnedModel.PinnedFile;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Retries, tokens, offline use and proxies, against servers on this machine. */
final class HubTest {
  private static final String FILE = "model.safetensors";

  private final Map<String, String> variables = new HashMap<>();
  private final List<Long> waits = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();
  @TempDir Path folder;
  private LoopbackHub server;
  private PinnedModel pinned;

  @BeforeEach
  void serveAFile() throws IOException {
    Path file = Files.writeString(folder.resolve(FILE), "weights ".repeat(100_000));
    var pinnedFile = new PinnedFile(FILE, Files.size(file), Hub.sha256(file));
    pinned = new PinnedModel("maker/tiny", "abc123", List.of(pinnedFile));
    server = new LoopbackHub(folder);
    variables.put("HF_ENDPOINT", server.endpoint());
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @ParameterizedTest
  @ValueSource(ints = {408, 429, 500, 502, 503, 504})
  void aPassingRefusalIsWaitedOut(int status) throws Exception {
    refuse(5, status);
    download();

    assertThat(waits).containsExactly(1L, 2L, 4L, 8L, 8L);
    assertThat(notices.get(0)).contains("HTTP status " + status, "trying again in 1 s");
  }

  @Test
  void butNotForEver() {
    refuse(9, 429);

    assertFails("HTTP status 429", "try again later", "HF_TOKEN");
    assertThat(server.asked).hasSize(6);
  }

  @Test
  void theServerSaysHowLong() throws Exception {
    refuse(1, 503, "Retry-After", "30");
    refuse(1, 429, "RateLimit", "\"resolvers\";r=0;t=55", "Retry-After", "3");
    refuse(1, 429, "RateLimit", "\"resolvers\";r=7;t=55");
    refuse(1, 429, "Retry-After", "soon");
    download();

    assertThat(waits).containsExactly(31L, 56L, 4L, 8L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"86400", "Fri, 01 Jan 2100 00:00:00 GMT"})
  void aVeryLongWaitIsLeftToTheUser(String until) {
    refuse(1, 429, "Retry-After", until);

    assertFails("asks for a wait of");
    assertThat(waits).isEmpty();
  }

  @Test
  void aTransferThatGetsFurtherIsNeverGivenUp() throws Exception {
    server.faults.addAll(Collections.nCopies(7, Fault.BREAK_OFF));
    download();

    assertThat(waits).hasSize(7).containsOnly(1L);
  }

  @ParameterizedTest
  @CsvSource({"401, set HF_TOKEN", "403, set HF_TOKEN", "404, check HF_ENDPOINT"})
  void aLastingRefusalSaysWhatToChange(int status, String advice) {
    refuse(1, status);

    assertFails("HTTP status " + status, advice).hasMessageNotContaining("later");
    assertThat(waits).isEmpty();
  }

  @Test
  void aTokenGoesToTheEndpointAlone() throws Exception {
    variables.put("HF_TOKEN", "made-up\n");
    download();
    assertThat(server.authorizations).containsExactly("Bearer made-up", "Bearer made-up");

    try (var storage = new LoopbackHub(folder)) {
      server.storage = storage.endpoint();
      download();
      server.storage = server.endpoint().replace("127.0.0.1", "localhost");
      download();

      assertThat(storage.authorizations).containsExactly("none");
      assertThat(server.authorizations).endsWith("Bearer made-up", "none");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "HOME, .cache/huggingface/token",
    "XDG_CACHE_HOME, huggingface/token",
    "HF_HOME, token",
    "HF_TOKEN_PATH, ''"
  })
  void theTokenOfALoginIsFound(String variable, String below) throws Exception {
    write(folder.resolve("place").resolve(below), "from-file\n");
    variables.put(variable, folder.resolve("place").toString());
    download();
    variables.put("HF_TOKEN", "from-variable");
    download();
    variables.put("HF_HUB_DISABLE_IMPLICIT_TOKEN", "True");
    download();

    assertThat(server.authorizations.stream().distinct())
        .containsExactly("Bearer from-file", "Bearer from-variable", "none");
  }

  @Test
  void aRefusedTokenIsLeftOutAndNeverShown() throws Exception {
    variables.put("HF_TOKEN", "made-up");
    refuse(1, 401);
    download();
    assertThat(server.authorizations).containsExactly("Bearer made-up", "none", "none");
    assertThat(notices)
        .containsExactly("127.0.0.1 refuses the token in HF_TOKEN; trying without it");

    refuse(2, 401);
    assertFails("401", "the token in HF_TOKEN is valid").hasMessageNotContaining("made-up");
    variables.put("HF_TOKEN", "made-up\ntwice");
    assertFails("the token in HF_TOKEN has").hasMessageNotContaining("made-up");
  }

  @Test
  void offlineOnlyTheClientsCacheIsUsed() throws Exception {
    variables.putAll(Map.of("HF_HUB_OFFLINE", "1", "HF_HOME", folder.toString()));
    assertFails("HF_HUB_OFFLINE is set", "--from");

    Path cached = folder.resolve("hub/models--maker--tiny/snapshots/abc123/" + FILE);
    write(cached, "damaged");
    assertFails("HF_HUB_OFFLINE is set");

    write(cached, Files.readString(folder.resolve(FILE)));
    download();
    assertThat(server.asked).isEmpty();
  }

  @Test
  void aLoopOfRedirectsIsNamed() {
    refuse(20, 307, "Location", "/again");

    assertFails("redirects over 10 times");
  }

  @Test
  void allProxyServesWhereNoOtherIsNamed() throws Exception {
    try (var proxy = new LoopbackHub(folder)) {
      variables.put("ALL_PROXY", proxy.endpoint());
      download();
      variables.put("http_proxy", server.endpoint());
      download();

      assertThat(proxy.asked).singleElement().asString().startsWith(server.endpoint());
      assertThat(server.asked).singleElement().asString().startsWith(server.endpoint());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"http", "socks5h"})
  void aTunnelGetsItsPasswordAndNoToken(String scheme) throws Exception {
    Path certificate = folder.resolve("hub.pem");
    try (var secure = LoopbackHub.secure(folder, certificate);
        var proxy = new LoopbackProxy(secure, "me:p@ss")) {
      variables.put("HF_ENDPOINT", secure.endpoint());
      variables.put("SSL_CERT_FILE", certificate.toString());
      variables.put("HF_TOKEN", "made-up");
      variables.put("ALL_PROXY", scheme + "://me:wrong@" + proxy.hostAndPort());
      assertFails("the proxy 127.0.0.1 in ALL_PROXY", "USER:PASSWORD")
          .hasMessageNotContaining("wrong");
      assertThat(proxy.heard).hasSizeBetween(1, 2);

      variables.put("ALL_PROXY", scheme + "://me:p%40ss@" + proxy.hostAndPort());
      download();
      assertThat(proxy.heard).noneMatch(head -> head.contains("made-up"));
      assertThat(secure.authorizations).containsOnly("Bearer made-up");
    }
  }

  @Test
  void aProxyThatCannotBeUsedIsNamed() {
    variables.put("ALL_PROXY", "ftp://127.0.0.1");
    assertFails("ALL_PROXY is not an http:// or socks5:// address");
    variables.put("ALL_PROXY", server.endpoint().replace("http://", "https://me:word@"));
    assertFails("cannot encrypt", "ALL_PROXY");
  }

  /** Only the choice is tested. No connection is made. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          *                      | https://hub.test       | true
          a.test, .HUB.test      | https://cdn.hub.test   | true
          hub.test               | https://myhub.test     | false
          hub.test:443           | https://hub.test       | true
          hub.test:8443          | https://hub.test:8443  | true
          hub.test:8443          | https://hub.test       | false
          http://hub.test        | https://hub.test       | false
          https://hub.test/      | https://hub.test       | true
          127.0.0.1:81           | http://127.0.0.1:81    | true
          127.0.0.0/8            | http://127.3.2.1       | true
          127.0.0.0/24           | http://127.0.1.1       | false
          127.0.0.0/8            | http://hub.test        | false
          ::1                    | http://[::1]:81        | true
          [::1]:82               | http://[::1]:81        | false
          ,:::,/,[               | http://hub.test        | false
          """)
  void noProxyExempts(String entries, URI address, boolean exempt) throws InstallException {
    var settings = new HubSettings(Map.of("ALL_PROXY", server.endpoint(), "NO_PROXY", entries));

    assertThat(ProxyServer.of(address, settings).isEmpty()).isEqualTo(exempt);
  }

  private void refuse(int times, int status, String... headers) {
    server.refusals.addAll(Collections.nCopies(times, new Refusal(status, List.of(headers))));
  }

  private void download() throws IOException, InstallException {
    Path target = Files.createTempDirectory(folder, "download");
    new Hub(variables, notices::add, Duration.ofMinutes(3), millis -> waits.add(millis / 1000))
        .download(pinned, target, bytes -> {});
    assertThat(target.resolve(FILE)).hasSameBinaryContentAs(folder.resolve(FILE));
  }

  private AbstractThrowableAssert<?, ?> assertFails(String... words) {
    return assertThatThrownBy(this::download)
        .isInstanceOf(InstallException.class)
        .hasMessageContainingAll(words);
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
