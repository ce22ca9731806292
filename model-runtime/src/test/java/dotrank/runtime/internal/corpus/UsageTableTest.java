package dotrank.runtime.internal.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.Hashes;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class UsageTableTest {
  private static final String READ = "table = pd.read_csv(f)\ntable.";

  private final ProjectUsage first =
      project(false, READ + "head()", READ + "head()", READ + "tail");
  private final ProjectUsage second = project(false, "x = read_csv(g)\nx.head()\nx.tail");
  private final ProjectUsage third = project(false, READ + "head()", READ + "rare", READ + "rare");
  private final ProjectUsage scripts = project(true, READ + "plot", READ + "plot", READ + "once");

  @Test
  void aPackageHasOneVoteAndOneVoteIsNotKept() {
    UsageTable table = tableOf(first, second, third);
    assertThat(UsageTable.inPackages(weights(table, "head"))).isEqualTo(3);
    assertThat(weights(table, "rare")).isZero();
    assertThat(table.commonest(table.find(origin()))).containsExactly("head", "tail");
  }

  @Test
  void twoScriptsOfOneLibraryAreEnough() {
    UsageTable table = tableOf(first, scripts);
    assertThat(UsageTable.inScripts(weights(table, "plot"))).isEqualTo(2);
    assertThat(UsageTable.inPackages(weights(table, "plot"))).isZero();
    assertThat(weights(table, "once")).isZero();
  }

  @Test
  void leavingAProjectOutGivesWhatCountingTheOthersGives() {
    List<ProjectUsage> all = List.of(first, second, third, scripts);
    for (ProjectUsage own : all) {
      UsageTable without = tableOf(all.toArray(ProjectUsage[]::new)).without(own);
      UsageTable others =
          tableOf(all.stream().filter(p -> !p.equals(own)).toArray(ProjectUsage[]::new));
      for (String member : List.of("head", "tail", "rare", "plot")) {
        assertThat(weights(without, member)).as(member).isEqualTo(weights(others, member));
      }
      assertThat(without.commonest(without.find(origin())))
          .containsExactlyInAnyOrderElementsOf(others.commonest(others.find(origin())));
    }
  }

  @Test
  void keepingAPartOfAProjectGivesWhatCountingThatPartGives() {
    ProjectUsage whole =
        project(true, Collections.nCopies(9, READ + "plot").toArray(String[]::new));
    UsageTable table = tableOf(first, whole).withOnly(whole, scripts);
    assertThat(weights(table, "plot")).isEqualTo(weights(tableOf(first, scripts), "plot"));
    assertThat(weights(table, "plot")).isLessThan(weights(tableOf(first, whole), "plot"));
  }

  @Test
  void tutorialsOutweighTheReferenceAndOwnDocstringsDoNotCount() {
    ProjectUsage usage =
        project(true, Collections.nCopies(9, READ + "info").toArray(String[]::new));
    usage.addReference(Collections.nCopies(100, docstring("style", "format")));
    usage.addReference(Collections.nCopies(100, docstring("sparse", "sparse")));
    UsageTable table = tableOf(usage);
    assertThat(table.commonest(table.find(origin()))).containsExactly("info", "style");
  }

  @Test
  void anIntroductionOrManyUsesMakeOnePageEnoughAndReleaseNotesCountLeast() {
    var usage = new ProjectUsage(true);
    usage.add(ParsedFile.of(READ + "info"), ProjectUsage.Page.INTRODUCTION);
    usage.add(ParsedFile.of(READ + "head\ntable.head\ntable.once"));
    usage.add(ParsedFile.of(READ + "sparse"), ProjectUsage.Page.RELEASE_NOTES);
    usage.add(ParsedFile.of(READ + "sparse"), ProjectUsage.Page.RELEASE_NOTES);
    UsageTable table = tableOf(usage);

    assertThat(table.commonest(table.find(origin()))).containsExactly("info", "head");
  }

  private static ProjectUsage.Docstring docstring(String member, String documented) {
    return new ProjectUsage.Docstring(ParsedFile.of(READ + member), documented);
  }

  @Test
  void theBytesDoNotDependOnTheOrderOfProjectsAndOpenAgain() {
    byte[] bytes = tableOf(first, second, scripts).toBytes();
    assertThat(tableOf(scripts, second, first).toBytes()).isEqualTo(bytes);
    assertThat(UsageTable.inPackages(weights(UsageTable.parse(bytes), "head"))).isEqualTo(2);
    assertThat(UsageTable.parse(tableOf().toBytes()).find(origin())).isEqualTo(UsageTable.NONE);
  }

  @Test
  void aTableThatIsCutOffAnywhereIsRefused() {
    byte[] bytes = tableOf(first, second).toBytes();
    for (int length = 0; length < bytes.length; length++) {
      byte[] start = Arrays.copyOf(bytes, length);
      assertThatIllegalArgumentException().isThrownBy(() -> UsageTable.parse(start));
    }
  }

  private static int origin() {
    CompletionContext context =
        CompletionContext.at(ParsedFile.of(READ), READ.length()).orElseThrow();
    return UsageKey.ORIGIN.of(context.tokens(), context.memberAccess().orElseThrow());
  }

  private static int weights(UsageTable table, String member) {
    return table.weights(table.find(origin()), table.numberOf(Hashes.of(member)));
  }

  private static ProjectUsage project(boolean scripts, String... files) {
    ProjectUsage usage = new ProjectUsage(scripts);
    Arrays.stream(files).map(ParsedFile::of).forEach(usage::add);
    return usage;
  }

  private static UsageTable tableOf(ProjectUsage... projects) {
    UsageTableBuilder builder = new UsageTableBuilder();
    Arrays.stream(projects).forEach(builder::add);
    return builder.build();
  }
}
