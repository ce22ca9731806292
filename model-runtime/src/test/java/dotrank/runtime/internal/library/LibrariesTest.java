package dotrank.runtime.internal.library;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.context.ImportedPackages;
import dotrank.runtime.internal.corpus.UsageKey;
import dotrank.runtime.internal.corpus.UsageTable;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.project.IndexCache;
import dotrank.runtime.internal.syntax.Hashes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibrariesTest {
  @TempDir Path site;
  @TempDir Path project;
  @TempDir Path cache;

  @Test
  void examplesAndTheReadmeAreCountedButNotTestsOrAMembersOwnDocstring() throws IOException {
    install("1", "load", "load", "load", "plot");
    write("shop/cart.py", "def own():\n  '''>>> it.own()'''\n");
    write("shop/tests/test_it.py", documenting("tested"));
    write("Shop_Kit-1.dist-info/METADATA", "Name: shop-kit\n\n```python\nit.start()\n```\n");

    LibraryUsage usage = counted().get(0);

    assertThat(membersIn(usage)).startsWith("load").containsOnly("load", "plot", "start", "own");
    assertThat(LibraryUsage.elsewhere(weightsOf("own", usage))).isZero();
    assertThat(LibraryUsage.inAll(weightsOf("own", usage))).isPositive();
  }

  @Test
  void nothingIsCountedOnTheThreadThatAsks() throws IOException {
    install("1", "load");
    List<Runnable> queued = new ArrayList<>();
    var libraries = new Libraries(environment(), CountStore.NONE, queued::add, queued::add);

    assertThat(libraries.usageOf(List.of("shop"))).isEmpty();
    assertThat(libraries.usageOf(List.of("shop"))).isEmpty();
    assertThat(queued).hasSize(1);
    queued.get(0).run();
    assertThat(libraries.usageOf(List.of("shop"))).hasSize(1);
  }

  @Test
  void aModuleAndAnEditablePackageCountButNoCopyOfTheProjectsOwn(@TempDir Path elsewhere)
      throws IOException {
    Files.writeString(elsewhere.resolve("shop.py"), documenting("edited"));
    write("shop.pth", "import os; os.abort()\n\0\n" + elsewhere + "\n");
    assertThat(membersIn(counted().get(0))).containsExactly("edited");

    Files.createFile(Files.createDirectories(project.resolve("src/shop")).resolve("__init__.py"));
    assertThat(counted()).isEmpty();
  }

  @Test
  void theCacheServesOneVersion() throws IOException {
    install("1", "first");
    assertThat(membersIn(stored())).containsExactly("first");

    write("shop/__init__.py", documenting("second"));
    assertThat(membersIn(stored())).containsExactly("first");

    Files.move(site.resolve("Shop_Kit-1.dist-info"), site.resolve("Shop_Kit-2.dist-info"));
    assertThat(membersIn(stored())).containsExactly("second");
  }

  @Test
  void aCacheThatIsDamagedAnywhereIsRebuilt() throws IOException {
    install("1", "first");
    stored();
    Path file;
    try (Stream<Path> files = Files.list(cache)) {
      file = files.findFirst().orElseThrow();
    }
    byte[] sound = Files.readAllBytes(file);

    for (int at = 0; at < sound.length; at++) {
      byte[] flipped = sound.clone();
      flipped[at] ^= 1;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(sound, at))) {
        Files.write(file, damaged);
        assertThat(membersIn(stored())).containsExactly("first");
        assertThat(file).hasBinaryContent(sound);
      }
    }
  }

  @Test
  void countingStopsAtItsLimitsAndSkipsWhatItCannotRead() throws IOException {
    install("1", "top");
    write("shop/deep/er.py", documenting("deep"));
    write("shop/generated.py", documenting("huge") + "#".repeat(3 << 20));
    write("shop/binary.py", "\0" + documenting("binary"));
    Files.createSymbolicLink(site.resolve("shop/loop"), site.resolve("shop"));
    InstalledPackage shop = InstalledPackage.find("shop", List.of(site)).orElseThrow();

    assertThat(membersIn(ExampleCounter.count(shop, ExampleCounter.Limits.DEFAULT)))
        .containsOnly("top", "deep");
    assertThat(membersIn(ExampleCounter.count(shop, limits(1, 60)))).containsOnly("top");
    assertThat(membersIn(ExampleCounter.count(shop, limits(1 << 30, 0)))).isEmpty();
  }

  @Test
  void aFileImportsTheTopLevelPackagesAboveItsCursor() {
    String code =
        """
        import a.x as y, b
        from c.x import (no, nor as neither)
        from . import sibling, other
        from .near import far, further
        def f():
            import d; from e import g, h
            y.
        import later
        """;
    var context = CompletionContext.at(ParsedFile.of(code), code.indexOf("y.\n") + 2).orElseThrow();

    assertThat(ImportedPackages.above(context)).containsExactly("a", "b", "c", "d", "e");
  }

  private static ExampleCounter.Limits limits(long bytes, int seconds) {
    return new ExampleCounter.Limits(bytes, Duration.ofSeconds(seconds));
  }

  private LibraryUsage stored() {
    var shop = InstalledPackage.find("shop", List.of(site)).orElseThrow();
    return Libraries.stored(shop, new IndexCache(cache));
  }

  private List<LibraryUsage> counted() {
    return new Libraries(environment(), CountStore.NONE, Runnable::run, Runnable::run)
        .usageOf(List.of("shop", "missing"));
  }

  private Libraries.Environment environment() {
    return new Libraries.Environment(() -> List.of(site), () -> List.of(project));
  }

  private void install(String version, String... members) throws IOException {
    write("shop/__init__.py", documenting(members));
    write("Shop_Kit-" + version + ".dist-info/RECORD", "shop/__init__.py,,\n");
  }

  private static String documenting(String... members) {
    return String.join(
        "", Stream.of(members).map("def f():\n  '''>>> it.%s()'''\n"::formatted).toList());
  }

  private void write(String path, String text) throws IOException {
    Files.createDirectories(site.resolve(path).getParent());
    Files.writeString(site.resolve(path), text);
  }

  private static int placeIn(UsageTable table) {
    var context = CompletionContext.at(ParsedFile.of("it."), 3).orElseThrow();
    return table.find(UsageKey.RECEIVER.of(context.tokens(), context.memberAccess().orElseThrow()));
  }

  private static List<String> membersIn(LibraryUsage usage) {
    return usage.atKeys().commonest(placeIn(usage.atKeys()));
  }

  private static int weightsOf(String member, LibraryUsage usage) {
    UsageTable table = usage.atKeys();
    return table.weights(placeIn(table), table.numberOf(Hashes.of(member)));
  }
}
