package dotrank.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTest {
  private static final Path SHIPPED = Path.of("../models/default");

  private static final List<String> FILES =
      List.of("model.json", "model.onnx", "usage.bin", "names.bin", "lines.bin");

  @TempDir Path folder;

  @BeforeEach
  void copyTheShippedModel() throws IOException {
    for (String file : FILES) {
      Files.copy(SHIPPED.resolve(file), folder.resolve(file));
    }
  }

  @Test
  void theShippedModelIsAtMostTwelveMegabytes() {
    assertThat(FILES.stream().mapToLong(file -> folder.resolve(file).toFile().length()).sum())
        .isBetween(1_000_000L, 12_000_000L);
  }

  @Test
  void aFolderRanksAsTheModelInTheJar() throws ModelException {
    Dot dot = Snippet.dotIn("import os\nos.path.$0").orElseThrow();
    try (Model model = Model.load(folder)) {
      assertThat(model.prepare(dot).guess())
          .isNotEmpty()
          .isEqualTo(Snippet.MODEL.prepare(dot).guess());
    }
  }

  @Test
  void onlyLikelyMembersGetAStar() throws Exception {
    List<Suggestion> ranked = rankedWithStarsFrom(0);
    double betweenSecondAndThird = (ranked.get(1).probability() + ranked.get(2).probability()) / 2;

    assertThat(rankedWithStarsFrom(betweenSecondAndThird))
        .extracting(Suggestion::likely)
        .containsExactly(true, true, false, false, false, false, false);
  }

  @Test
  void atMostFiveMembersGetAStar() throws Exception {
    assertThat(rankedWithStarsFrom(0))
        .extracting(Suggestion::likely)
        .containsExactly(true, true, true, true, true, false, false);
  }

  @Test
  void aClosedModelThrowsAndDoesNotCrash() throws ModelException {
    Model model = Model.load(folder);
    Ranking ranking = model.prepare(Snippet.dotIn("a.$0").orElseThrow());
    model.close();
    model.close();
    assertThatThrownBy(ranking::guess).isInstanceOf(IllegalStateException.class);
  }

  @ParameterizedTest
  @FieldSource("FILES")
  void aMissingFileIsNamed(String file) throws IOException {
    Files.delete(folder.resolve(file));
    assertRefused(file + " is missing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"model.onnx", "usage.bin", "names.bin", "lines.bin"})
  void aChangedByteIsNoticed(String file) throws IOException {
    byte[] bytes = Files.readAllBytes(folder.resolve(file));
    bytes[bytes.length / 2] ^= 1;
    Files.write(folder.resolve(file), bytes);
    assertRefused(file + " does not match the checksum");
  }

  @Test
  void aFileThatIsNoNetworkIsRefused() throws IOException {
    Files.write(folder.resolve("model.onnx"), new byte[] {7});
    CRC32 checksum = new CRC32();
    checksum.update(7);
    edit(json -> json.addProperty("onnxCrc32", checksum.getValue()));
    assertRefused("ONNX Runtime rejects model.onnx");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "{",
        "[]",
        "{}",
        "null",
        "{\"formatVersion\": \"one\"}",
        "{\"formatVersion\": 0}"
      })
  void aBrokenManifestIsCalledDamaged(String json) throws IOException {
    Files.writeString(folder.resolve("model.json"), json);
    assertRefused("is damaged");
  }

  @Test
  void aManifestOfAnotherNetworkIsRefused() throws IOException {
    edit(json -> json.getAsJsonArray("signals").remove(0));
    assertRefused("does not fit model.json");
  }

  @Test
  void aLaterFormatIsCalledTooNew() throws IOException {
    Files.writeString(folder.resolve("model.json"), "{\"formatVersion\": 4}");
    assertRefused("is too new: it has format version 4");
  }

  @Test
  void anUnknownSignalIsCalledTooNew() throws IOException {
    edit(json -> json.getAsJsonArray("signals").add("file.mood"));
    assertRefused("is too new: it reads \"file.mood\"");
  }

  @Test
  void anUnknownWayToSplitTokensIsCalledTooNew() throws IOException {
    edit(json -> json.getAsJsonObject("pieces").addProperty("kind", "syllables"));
    assertRefused("is too new: it splits tokens by \"syllables\"");
  }

  private List<Suggestion> rankedWithStarsFrom(double probability) throws Exception {
    edit(json -> json.addProperty("starProbability", probability));
    edit(json -> json.addProperty("firstStarProbability", probability));
    try (Model model = Model.load(folder)) {
      return model
          .prepare(Snippet.dotIn("names = []\nnames.$0").orElseThrow())
          .rank(
              Snippet.candidates(
                  "append clear copy count extend index insert pop remove reverse sort"))
          .subList(0, 7);
    }
  }

  private void edit(Consumer<JsonObject> change) throws IOException {
    JsonObject json =
        JsonParser.parseString(Files.readString(folder.resolve("model.json"))).getAsJsonObject();
    change.accept(json);
    Files.writeString(folder.resolve("model.json"), json.toString());
  }

  private void assertRefused(String cause) {
    assertThatThrownBy(() -> Model.load(folder))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(folder.toString())
        .hasMessageContaining(cause)
        .hasMessageNotContaining("\n");
  }
}
