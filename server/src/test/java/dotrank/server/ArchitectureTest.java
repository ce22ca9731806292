package dotrank.server;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What each part must never know; docs/architecture.md gives the reasons. */
final class ArchitectureTest {
  private static final String RUNTIME = "dotrank.runtime..";
  private static final String BRIDGE = "dotrank.bridge..";
  private static final String SERVER = "dotrank.server..";

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dotrank");

  @Test
  void theRuntimeKnowsNothingOfTheProtocol() {
    neverUses(RUNTIME, "org.eclipse.lsp4j..", BRIDGE, SERVER);
  }

  @Test
  void theBridgeKnowsNothingOfRanking() {
    neverUses(BRIDGE, "ai.onnxruntime..", RUNTIME, SERVER);
  }

  @Test
  void theServerReachesTheModelOnlyThroughTheRuntimesDoors() {
    neverUses(SERVER, "ai.onnxruntime..", "dotrank.runtime.internal..");
    neverUses("dotrank.server.lsp..", "dotrank.runtime.dataset..");
    neverUses("dotrank.server.completion..", "dotrank.runtime.dataset..");
  }

  @Test
  void theServersArrowsPointDown() {
    layered(
        "dotrank.server",
        ".cli",
        ".cli.options",
        ".lsp .eval .extract .install",
        ".eval.checkout .eval.keys",
        ".replay .batch",
        ".completion",
        ".items .document");
  }

  @Test
  void theRuntimesArrowsPointDown() {
    layered(
        "dotrank.runtime",
        ".dataset.encode",
        ".dataset",
        "",
        ".internal.pipeline",
        ".internal.member .internal.name .internal.menu .internal.line",
        ".internal.member.guess .internal.name.guess .internal.line.source",
        ".internal.task",
        ".lm.convert",
        ".internal.signal .internal.network .lm",
        ".internal.project",
        ".internal.library .internal.project.walk",
        ".internal.corpus",
        ".internal.context",
        ".internal.parser",
        ".internal.syntax .internal.onnx");
  }

  @Test
  void theBridgesArrowsPointDown() {
    layered(
        "dotrank.bridge",
        ".supervisor .client",
        ".analyzer",
        ".items .python",
        ".rpc .text",
        ".json");
  }

  @Test
  void onlyTheCommandsKnowTheCommandLine() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dotrank.server.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(CLASSES);
  }

  /** A nested class is read together with the name of its outer one. */
  @Test
  void noTwoTopLevelClassesShareAName() {
    assertThat(CLASSES.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .filteredOn(name -> !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  @Test
  void everyPackageSaysWhatItIsFor() {
    Map<String, String> modules =
        Map.of("runtime", "model-runtime", "bridge", "analysis-bridge", "server", "server");
    for (String name : packagesUnder("dotrank")) {
      String module = modules.get(name.split("\\.", -1)[1]);
      assertThat(
              Path.of("..", module, "src/main/java", name.replace('.', '/'), "package-info.java"))
          .content()
          .startsWith("/**");
    }
  }

  @Test
  void onlyTheBridgeStartsProcesses() {
    noClasses()
        .that()
        .resideOutsideOfPackage(BRIDGE)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(ProcessBuilder.class, Process.class)
        .check(CLASSES);
  }

  @Test
  void onlyTheInstallerUsesTheNetwork() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dotrank.server.install")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.net\\.(http\\..*|.*Socket.*|.*Connection|URL)|.*SocketChannel")
        .check(CLASSES);
  }

  @Test
  void onlyTheEntryPointTouchesStandardOutput() {
    noClasses()
        .that()
        .doNotHaveFullyQualifiedName("dotrank.server.cli.Main")
        .should()
        .accessField(System.class, "out")
        .check(CLASSES);
  }

  /** The layers go from the top down. The packages of one layer must not use each other either. */
  private static void layered(String root, String... layers) {
    List<String> notBelow = new ArrayList<>();
    for (String layer : layers) {
      List<String> packages = Stream.of(layer.split(" ", -1)).map(name -> root + name).toList();
      notBelow.addAll(packages);
      for (String own : packages) {
        neverUses(own, notBelow.stream().filter(name -> !name.equals(own)).toArray(String[]::new));
      }
    }
    assertThat(packagesUnder(root))
        .as("every package has a layer, here and in docs/architecture.md")
        .containsExactlyInAnyOrderElementsOf(notBelow);
  }

  private static List<String> packagesUnder(String root) {
    return CLASSES.stream()
        .map(JavaClass::getPackageName)
        .filter(name -> name.startsWith(root))
        .distinct()
        .toList();
  }

  private static void neverUses(String part, String... others) {
    noClasses()
        .that()
        .resideInAPackage(part)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(others)
        .check(CLASSES);
  }
}
