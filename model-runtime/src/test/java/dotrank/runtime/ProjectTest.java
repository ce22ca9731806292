package dotrank.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ProjectTest {
  private static final String TYPING = "def run(pump):\n    pump.$0";

  @TempDir Path root;
  private final Project project = Project.start();

  @AfterEach
  void stop() {
    project.close();
  }

  @Test
  void theProjectsHabitComesFirst() throws Exception {
    write("a.py", using("zob"));
    index();
    assertThat(Snippet.names(ranking(project).rank(Snippet.candidates("start zab zob"))))
        .startsWith("zob");
  }

  @Test
  void anOpenBufferReplacesItsDiskCopyUntilItIsClosed() throws Exception {
    Path file = write("a.py", using("zob"));
    index();
    project.edit(file, () -> using("zab"));
    assertThat(guesses()).contains("zab").doesNotContain("zob");
    rescan();
    assertThat(guesses()).contains("zab").doesNotContain("zob");
    project.close(file);
    assertThat(guesses()).contains("zob").doesNotContain("zab");
  }

  @Test
  void aBufferThatWasNeverSavedCountsUntilItIsClosed() throws Exception {
    index();
    project.edit(root.resolve("new/a.py"), () -> using("zab"));
    assertThat(guesses()).contains("zab");
    project.close(root.resolve("new/a.py"));
    assertThat(project.indexedFiles()).isZero();
  }

  @Test
  void buffersOutsideTheProjectDoNotCount() throws Exception {
    index("skipped/");
    project.edit(root.resolve("skipped/a.py"), () -> using("zab"));
    project.edit(root.resolveSibling("b.py"), () -> using("zob"));
    project.edit(root.resolve("c.py"), () -> using("zub"));
    assertThat(guesses()).contains("zub").doesNotContain("zab", "zob");
  }

  @Test
  void theDiskCopyOfTheFileBeingTypedInIsNeverRead() throws Exception {
    write("real/typing.py", using("zob"));
    Path link = Files.createSymbolicLink(root.resolve("link"), root.resolve("real"));
    index();
    assertThat(guesses()).as("as seen from another file").contains("zob");
    Dot dot = Snippet.dotIn(TYPING).orElseThrow();
    List<Suggestion> guesses =
        Snippet.MODEL.prepare(dot, project, link.resolve("typing.py")).guess();
    try (Project empty = Project.start()) {
      assertThat(guesses)
          .isEqualTo(Snippet.MODEL.prepare(dot, empty, link.resolve("typing.py")).guess());
    }
  }

  @Test
  void itFollowsChangedRenamedAndDeletedFiles() throws Exception {
    Path file = write("a.py", using("zob"));
    index();
    write("a.py", using("zabble"));
    rescan();
    assertThat(guesses()).contains("zabble").doesNotContain("zob");
    Path moved = Files.move(file, root.resolve("b.py"));
    rescan();
    assertThat(project.indexedFiles()).isEqualTo(1);
    assertThat(guesses()).contains("zabble");
    Files.delete(moved);
    rescan();
    assertThat(guesses()).doesNotContain("zabble");
  }

  @Test
  void itNoticesChangesThatNobodyReports() throws Exception {
    index();
    write("a.py", using("zob"));
    while (!guesses().contains("zob")) {
      Thread.sleep(100);
    }
    assertThat(project.indexedFiles()).isEqualTo(1);
  }

  @Test
  void itFollowsItsFoldersAndExclusions() throws Exception {
    write("a/a.py", using("zob"));
    write("b/b.py", using("zab"));
    index("a/**");
    assertThat(guesses()).contains("zab").doesNotContain("zob");
    project.configure(List.of(root.resolve("a")), List.of());
    project.awaitReady();
    assertThat(project.ready()).isTrue();
    assertThat(guesses()).contains("zob").doesNotContain("zab");
  }

  @Test
  void aFileThatCannotBeReadIsSkipped() throws Exception {
    write("a.py", "\0\0binary");
    write("b.py", using("zob") + "print 'Python 2 ((");
    index();
    assertThat(project.indexedFiles()).isEqualTo(1);
    assertThat(guesses()).contains("zob");
  }

  @Test
  void theOrderOfIndexingMakesNoDifference() throws Exception {
    index();
    for (int i = 40; i > 0; i--) {
      write("m" + i + ".py", using("member" + i % 7).repeat(i));
      rescan();
    }
    try (Project atOnce = Project.start()) {
      atOnce.configure(List.of(root), List.of());
      atOnce.awaitReady();
      assertThat(guesses()).anyMatch(name -> name.matches("member\\d"));
      assertThat(ranking(project).guess()).isEqualTo(ranking(atOnce).guess());
    }
  }

  @Test
  void noReportWaitsForIndexingOrForARanking() throws Exception {
    index();
    Object index = project.indexFor(root.resolve("typing.py"));
    var asked = new CountDownLatch(1);
    var indexing = new Thread(project::indexedFiles);
    // A query holds the index's lock, and the indexer waits for it while holding its own.
    synchronized (index) {
      project.edit(
          root.resolve("a.py"),
          () -> {
            asked.countDown();
            return using("zob");
          });
      indexing.start();
      asked.await();
      while (indexing.getState() != Thread.State.BLOCKED) {
        Thread.sleep(1);
      }

      CompletableFuture<Boolean> reports =
          CompletableFuture.supplyAsync(
              () -> {
                project.edit(root.resolve("b.py"), () -> using("zab"));
                project.close(root.resolve("a.py"));
                project.changedOnDisk();
                project.configure(List.of(root), List.of("other"));
                return project.ready();
              });
      assertThat(reports).succeedsWithin(Duration.ofMinutes(1));
    }
    indexing.join();
    project.awaitReady();
    assertThat(guesses()).contains("zab").doesNotContain("zob");
  }

  private static String using(String member) {
    return ("def run(pump):\n    pump." + member + "()\n").repeat(3);
  }

  private Path write(String path, String text) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    return Files.writeString(root.resolve(path), text);
  }

  private void index(String... exclude) throws InterruptedException {
    project.configure(List.of(root), List.of(exclude));
    project.awaitReady();
  }

  private void rescan() throws InterruptedException {
    project.changedOnDisk();
    project.awaitReady();
  }

  private Ranking ranking(Project in) {
    return Snippet.MODEL.prepare(
        Snippet.dotIn(TYPING).orElseThrow(), in, root.resolve("typing.py"));
  }

  private List<String> guesses() {
    return Snippet.names(ranking(project).guess());
  }
}
