package dotrank.server.install;

import static dotrank.server.install.LoopbackHub.BEFORE_BREAK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dotrank.runtime.lm.LanguageModel;
import dotrank.runtime.lm.LanguageModelException;
import dotrank.runtime.lm.TinyLlama;
import dotrank.server.install.LoopbackHub.Fault;
import dotrank.server.install.PinnedModel.PinnedFile;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Downloads and installs a tiny model from a server on this machine, with every fault. */
final class InstallationTest {
  private final List<Long> progress = new ArrayList<>();
  private Path checkpoint;
  private LoopbackHub server;
  private PinnedModel pinned;
  private Installation installation;

  @BeforeEach
  void serveATinyModel(@TempDir Path folder) throws IOException {
    checkpoint = TinyLlama.writeTo(folder.resolve("checkpoint"));
    server = new LoopbackHub(checkpoint);
    installation = new Installation(folder.resolve("cache"));
    List<PinnedFile> files = new ArrayList<>();
    for (String name : List.of("config.json", "tokenizer.json", "model.safetensors")) {
      Path file = checkpoint.resolve(name);
      files.add(new PinnedFile(name, Files.size(file), Hub.sha256(file)));
    }
    pinned = new PinnedModel("maker/tiny", "abc123", files);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void itGetsThePinnedRevisionAndKeepsOnlyTheConvertedModel() throws Exception {
    install();

    assertThat(installedName()).isEqualTo("tiny");
    assertThat(server.asked).contains("/maker/tiny/resolve/abc123/model.safetensors");
    assertThat(progress).isSorted().endsWith(pinned.size());
    assertThat(installation.folder().toFile().list()).containsOnly("model", "lock");
  }

  @Test
  void aBrokenTransferGoesOnWhereItStopped() throws Exception {
    server.faults.addAll(List.of(Fault.BREAK_OFF, Fault.BREAK_OFF));
    install();

    assertThat(server.starts).containsExactly(0L, (long) BEFORE_BREAK, 2L * BEFORE_BREAK);
    assertThat(installedName()).isEqualTo("tiny");
  }

  @Test
  void soDoesASecondRun() throws Exception {
    failHalfWay();
    server.asked.clear();
    install();

    assertThat(server.asked).singleElement().asString().endsWith("model.safetensors");
    assertThat(server.starts).endsWith((long) BEFORE_BREAK);
    assertThat(installedName()).isEqualTo("tiny");
  }

  @Test
  void aServerThatKnowsNoRangesSendsAllAgain() throws Exception {
    server.faults.addAll(List.of(Fault.BREAK_OFF, Fault.IGNORE_RANGE));
    install();

    assertThat(server.starts).hasSize(2);
    assertThat(installedName()).isEqualTo("tiny");
  }

  @Test
  void aDamagedPartFromAnEarlierRunIsFetchedAgain() throws Exception {
    failHalfWay();
    Files.writeString(downloadedWeights(), "damaged");
    install();

    assertThat(server.starts).endsWith(7L, 0L);
    assertThat(installedName()).isEqualTo("tiny");
  }

  @Test
  void aWrongChecksumIsRefused() {
    server.faults.add(Fault.GARBLE);

    assertFails(Map.of("HF_ENDPOINT", server.endpoint()), "model.safetensors", "wrong checksum");
    assertThat(downloadedWeights()).doesNotExist();
  }

  @Test
  void onlyWebAddressesAreFollowed() {
    server.faults.add(Fault.REDIRECT_TO_FILE);

    assertFails(Map.of("HF_ENDPOINT", server.endpoint()), "redirect is not an http");
    assertFails(Map.of("HF_ENDPOINT", checkpoint.toString()), "HF_ENDPOINT is not an http");
  }

  @Test
  void noConnectionAndASilentServerAreNamed() throws IOException {
    String endpoint;
    try (var silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      endpoint = "http://127.0.0.1:" + silent.getLocalPort();
      Hub impatient =
          new Hub(
              Map.of("HF_ENDPOINT", endpoint), notice -> {}, Duration.ofMillis(50), millis -> {});
      assertThatThrownBy(() -> installation.install(pinned, impatient, progress::add))
          .hasMessageContainingAll("cannot download from 127.0.0.1", "timed out");
    }
    assertFails(Map.of("HF_ENDPOINT", endpoint), "cannot download", "refused", "--from");
  }

  @Test
  void aProxyIsUsedUnlessTheHostIsExempt() throws Exception {
    String endpoint = server.endpoint();
    install(Map.of("HF_ENDPOINT", endpoint, "http_proxy", endpoint));
    assertThat(server.asked).hasSize(3).allMatch(path -> path.startsWith(endpoint));

    server.asked.clear();
    install(Map.of("HF_ENDPOINT", endpoint, "http_proxy", endpoint, "NO_PROXY", "a.b, 127.0.0.1"));
    assertThat(server.asked).hasSize(3).allMatch(path -> path.startsWith("/"));
  }

  @Test
  void anUnknownCertificateIsRefusedUntilItsFileIsNamed(@TempDir Path folder) throws Exception {
    Path certificate = folder.resolve("hub.pem");
    try (var secure = LoopbackHub.secure(checkpoint, certificate)) {
      String endpoint = secure.endpoint();
      assertFails(Map.of("HF_ENDPOINT", endpoint), "SSLHandshakeException", "SSL_CERT_FILE");
      Path empty = Files.createFile(folder.resolve("empty.pem"));
      for (Path wrong : List.of(empty, folder.resolve("missing.pem"))) {
        assertFails(
            Map.of("HF_ENDPOINT", endpoint, "SSL_CERT_FILE", wrong.toString()),
            "cannot read the certificates in " + wrong);
      }
      install(Map.of("HF_ENDPOINT", endpoint, "SSL_CERT_FILE", certificate.toString()));
    }

    assertThat(installedName()).isEqualTo("tiny");
  }

  @Test
  void aFullDiskIsNamed() throws IOException {
    Path full = Path.of("/dev/full");
    assumeTrue(Files.exists(full), "only Linux has a device that is always full");
    failHalfWay();
    Files.delete(downloadedWeights());
    Files.createSymbolicLink(downloadedWeights(), full);

    assertFails(Map.of("HF_ENDPOINT", server.endpoint()), "No space left", "free space");
  }

  @Test
  void aFailedConversionLeavesTheOldModelAndNothingElse() throws Exception {
    installation.install(checkpoint, "first");
    TinyLlama.set(checkpoint.resolve("config.json"), "num_hidden_layers", "3");

    assertThatThrownBy(() -> installation.install(checkpoint, "second"))
        .isInstanceOf(InstallException.class)
        .hasMessageContaining("damaged");
    assertThat(installedName()).isEqualTo("first");
    assertThat(installation.folder().toFile().list()).containsOnly("model", "lock");
  }

  @Test
  void aNewModelReplacesTheOldAndWhatAKilledRunHasLeft() throws Exception {
    installation.install(checkpoint, "first");
    Files.createFile(Files.createDirectory(installation.folder().resolve("new")).resolve("half"));
    installation.install(checkpoint, "second");

    assertThat(installedName()).isEqualTo("second");
    assertThat(installation.model().resolve("half")).doesNotExist();
    assertThat(installation.folder().toFile().list()).containsOnly("model", "lock");
  }

  @Test
  void removingTakesUnfinishedDownloadsToo() throws Exception {
    assertThat(installation.remove()).isFalse();
    assertThat(installation.folder()).doesNotExist();
    failHalfWay();
    installation.install(checkpoint, "tiny");

    assertThat(installation.remove()).isTrue();
    assertThat(installation.folder().toFile().list()).containsOnly("lock");
    assertThat(checkpoint.resolve("model.safetensors")).exists();
  }

  private void failHalfWay() {
    server.faults.add(Fault.BREAK_OFF);
    server.faults.addAll(Collections.nCopies(5, Fault.UNAVAILABLE));
    assertFails(Map.of("HF_ENDPOINT", server.endpoint()), "HTTP status 503");
  }

  private void install() throws InstallException {
    install(Map.of("HF_ENDPOINT", server.endpoint() + "/"));
  }

  private void install(Map<String, String> variables) throws InstallException {
    installation.install(
        pinned,
        new Hub(variables, notice -> {}, Duration.ofMinutes(3), millis -> {}),
        progress::add);
  }

  private void assertFails(Map<String, String> variables, String... words) {
    assertThatThrownBy(() -> install(variables))
        .isInstanceOf(InstallException.class)
        .hasMessageContainingAll(words);
    assertThat(installation.model()).doesNotExist();
  }

  private Path downloadedWeights() {
    return installation.folder().resolve("downloads/abc123/model.safetensors");
  }

  private String installedName() throws LanguageModelException {
    try (LanguageModel model = LanguageModel.load(installation.model())) {
      return model.name();
    }
  }
}
