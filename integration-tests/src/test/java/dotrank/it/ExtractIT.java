package dotrank.it;

import static dotrank.it.TestJson.at;
import static dotrank.it.TestJson.text;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code dotrank extract}. */
final class ExtractIT {
  private static final String CODE = "import os\nos.getcwd()\n";

  @TempDir Path folder;

  @Test
  void recordsEachDotWithTheAnalyzersListAndShowsProgress() throws IOException {
    Folders.write(folder.resolve("shop/app.py"), CODE);

    Launch.Outcome outcome = extract().run(folder);

    assertThat(outcome.err()).contains("2/2 words");
    assertThat(outcome.out()).contains("shop: 1 dots, 1 other words");
    assertThat(membersIn("app.py")).containsExactly("getcwd");
    assertThat(at(example("app.py"), "lists").toString()).contains("getcwd", "environ");
  }

  @Test
  void theScopeChoosesWhichWordsAreRecorded() throws IOException {
    Folders.write(folder.resolve("shop/app.py"), "def f(größe):\n    return größe.real\n");
    Launch launch = Launch.dotrank("extract", "shop", "--out", "examples", "--analyzer", "ty");

    assertThat(launch.and("--scope", "members").output(folder)).endsWith("shop: 1 dots\n");
    assertThat(launch.and("--scope", "names").output(folder)).contains("0 dots, 5 other words");

    assertThat(at(example("app.py"), "words").toString()).contains("\"größe\"", "\"return\"");
  }

  @Test
  void resumesAndLabelsOnlyWhatIsNewChangedOrDamaged() throws IOException {
    for (String name : List.of("kept.py", "changed.py", "damaged.py")) {
      Folders.write(folder.resolve("shop").resolve(name), CODE);
    }
    extract().output(folder);
    FileTime longAgo = FileTime.fromMillis(0);
    Files.setLastModifiedTime(stored("kept.py"), longAgo);
    Files.writeString(stored("damaged.py"), "half a file");
    Folders.write(folder.resolve("shop/changed.py"), "import os\nos.sep\n");
    Folders.write(folder.resolve("shop/new.py"), CODE);

    assertThat(extract().output(folder)).contains("shop: 4 dots");

    assertThat(Files.getLastModifiedTime(stored("kept.py"))).isEqualTo(longAgo);
    assertThat(membersIn("changed.py")).containsExactly("sep");
    assertThat(membersIn("damaged.py")).containsExactly("getcwd");
  }

  @Test
  void oneOddFileNeverStopsARun() throws IOException {
    Path shop =
        Folders.write(folder.resolve("shop/two.py"), CODE + "print 'x', 0777L\n").getParent();
    Folders.write(shop.resolve("broken.py"), CODE + "def f(:\n  '''\n");
    Files.write(shop.resolve("wide.py"), CODE.getBytes(UTF_16));
    Files.write(shop.resolve("legacy.py"), ("# café\n" + CODE).getBytes(ISO_8859_1));
    Files.write(shop.resolve("binary.py"), new byte[] {0, -1, -2, 0, 7, -128});

    extract().output(folder);

    for (String name : List.of("two.py", "broken.py", "wide.py", "legacy.py")) {
      assertThat(membersIn(name)).as(name).containsExactly("getcwd");
    }
  }

  @Test
  void examplesMadeInAnotherWayAreNotOverwritten() throws IOException {
    Folders.write(folder.resolve("shop/app.py"), CODE);
    extract().output(folder);
    byte[] before = Files.readAllBytes(stored("app.py"));

    Launch.Outcome outcome = extract().and("--cut").run(folder);

    assertThat(outcome.err()).contains("choose another --out");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(stored("app.py")).hasBinaryContent(before);
  }

  @Test
  void examplesOfALaterFormatAreCalledTooNew() {
    Folders.write(folder.resolve("shop/app.py"), CODE);
    Folders.write(folder.resolve("examples/shop/examples.json"), "{\"formatVersion\": 99}");

    for (Launch launch : List.of(extract(), Launch.dotrank("eval", "examples/shop"))) {
      Launch.Outcome outcome = launch.run(folder);
      assertThat(outcome.err()).contains("too new", "99");
      assertThat(outcome.status()).isEqualTo(1);
    }
    assertThat(folder.resolve("examples/shop/examples.json")).hasContent("{\"formatVersion\": 99}");
  }

  private static Launch extract() {
    return Launch.dotrank("extract", "shop", "--out", "examples", "--analyzer", "pyright");
  }

  private Path stored(String name) {
    return folder.resolve("examples/shop/files/" + name + ".json.gz");
  }

  private JsonElement example(String name) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(stored(name)))) {
      return JsonParser.parseString(new String(in.readAllBytes(), UTF_8));
    }
  }

  private List<String> membersIn(String name) throws IOException {
    return at(example(name), "dots").getAsJsonArray().asList().stream()
        .map(dot -> text(dot, "member"))
        .toList();
  }
}
