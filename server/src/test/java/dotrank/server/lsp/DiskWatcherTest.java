package dotrank.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.bridge.rpc.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
final class DiskWatcherTest {
  private static final String PACKAGES = ".venv/lib/python3.12/site-packages";

  @TempDir Path root;
  private final DiskSnapshot snapshot =
      new DiskSnapshot(FileTime.from(Instant.now().plusSeconds(3600)));

  @Test
  void nothingRunsInAPauseAndTheFirstUseAfterItLooks() throws Exception {
    BlockingQueue<Thread> looks = new LinkedBlockingQueue<>();
    BlockingQueue<Message> sent = new LinkedBlockingQueue<>();
    var watcher =
        new DiskWatcher(
            () -> {
              looks.add(Thread.currentThread());
              return List.of(root);
            },
            sent::add);
    watcher.noteUse();
    looks.take().join();
    write("a.py");
    assertThat(looks).isEmpty();

    watcher.noteUse();

    assertThat(sent.take().params().toString()).contains(root.resolve("a.py").toUri().toString());
    looks.take().join();
  }

  @Test
  void itReportsWhatAnAnalyzerReadsAndNothingElse() throws IOException {
    write("changed.py", "deleted.pyi", "same.py");
    assertThat(changes(root)).isEmpty();

    Files.writeString(root.resolve("changed.py"), "longer");
    Files.delete(root.resolve("deleted.pyi"));
    write(
        "pkg/new.py", "ty.toml", "notes.txt", ".git/a.py", "node_modules/a.py", "__pycache__/a.py");
    Files.createSymbolicLink(root.resolve("loop"), root);

    assertThat(changes(root))
        .containsExactly(
            "Changed changed.py",
            "Deleted deleted.pyi",
            "Created pkg",
            "Created pkg/new.py",
            "Created ty.toml");
    assertThat(changes(root)).isEmpty();
  }

  @Test
  void packagesAreNotWalkedAndCountAsReplacedWhenTheirMetadataChanges() throws IOException {
    write(".venv/pyvenv.cfg", PACKAGES + "/pkg/a.py");
    changes(root);
    write(PACKAGES + "/pkg/__pycache__/a.pyc", PACKAGES + "/pkg/b.py");
    assertThat(changes(root)).isEmpty();

    write(PACKAGES + "/pkg-2.dist-info/RECORD");
    Files.writeString(
        root.resolve(PACKAGES + "/pkg-2.dist-info/RECORD"),
        "pkg/b.py,sha256=x,1\npkg/data.txt,,\n../../../bin/run.py,,\n");

    assertThat(changes(root))
        .containsExactly(
            "Deleted " + PACKAGES,
            "Created " + PACKAGES,
            "Changed " + PACKAGES + "/pkg/b.py",
            "Created " + PACKAGES + "/pkg-2.dist-info");
  }

  @Test
  void aRootThatComesOrGoesIsNoChangeButForWhatIsNewerThanTheAnalyzer() throws IOException {
    write("one/a.py", "two/old.py", "two/new.py");
    Files.setLastModifiedTime(
        root.resolve("two/new.py"), FileTime.from(Instant.now().plusSeconds(7200)));
    changes(root.resolve("one"));

    assertThat(changes(root.resolve("two"))).containsExactly("Created two/new.py");
  }

  private List<String> changes(Path folder) {
    return snapshot.update(List.of(folder)).stream()
        .map(change -> change.type() + " " + root.relativize(change.path()))
        .toList();
  }

  private void write(String... files) throws IOException {
    for (String file : files) {
      Files.createDirectories(root.resolve(file).getParent());
      Files.writeString(root.resolve(file), "");
    }
  }
}
