package dotrank.server;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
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
  void theServerHoldsNoDetailOfTheModel() {
    neverUses(SERVER, "ai.onnxruntime..");
    neverUses("dotrank.server.lsp..", "dotrank.runtime.internal..");
    neverUses("dotrank.server.completion..", "dotrank.runtime.internal..");
  }

  @Test
  void theLanguageServerKnowsNothingOfTheCommandLine() {
    neverUses("dotrank.server.lsp..", "picocli..", "dotrank.server.cli..", "dotrank.server.eval..");
  }

  @Test
  void writingAMenuKnowsNothingOfTheSession() {
    neverUses("dotrank.server.completion..", "dotrank.server.lsp..");
  }

  @Test
  void theBridgesArrowsPointDown() {
    String client = "dotrank.bridge.client..";
    String supervisor = "dotrank.bridge.supervisor..";
    String analyzer = "dotrank.bridge.analyzer..";
    String python = "dotrank.bridge.python..";
    neverUses(client, supervisor);
    neverUses(supervisor, client);
    neverUses(analyzer, client, supervisor);
    neverUses(python, client, supervisor, analyzer);
    neverUses("dotrank.bridge.protocol..", client, supervisor, analyzer, python);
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
  void nothingUsesTheNetwork() {
    noClasses()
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
