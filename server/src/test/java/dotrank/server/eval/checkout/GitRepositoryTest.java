package dotrank.server.eval.checkout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.internal.storage.reftable.ReftableWriter;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectIdRef;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.SymbolicRef;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reftables need git 2.45, so JGit writes them here, laid out as {@code git worktree add} does. */
final class GitRepositoryTest {
  private Path main;
  private Path linked;
  private Path tables;
  private ObjectId first;
  private ObjectId second;

  @BeforeEach
  void linkAWorkTreeToAReftableRepository(@TempDir Path folder) throws Exception {
    ReadOnlyGit.install();
    main = folder.toRealPath().resolve("main");
    linked = Files.createDirectory(main.resolveSibling("linked"));
    try (Git git = Git.init().setDirectory(main.toFile()).call()) {
      first = git.commit().setMessage("First").call().copy();
      git.branchCreate().setName("older").call();
      second = git.commit().setMessage("Second").call().copy();
      ((FileRepository) git.getRepository()).convertRefStorage("reftable", false, false);
    }
    Path own = main.resolve(".git/worktrees/linked");
    tables = Files.createDirectories(own.resolve("reftable"));
    Files.writeString(own.resolve("HEAD"), "ref: refs/heads/.invalid\n");
    Files.writeString(own.resolve("commondir"), "../..\n");
    Files.writeString(own.resolve("gitdir"), linked.resolve(".git") + "\n");
    Files.writeString(linked.resolve(".git"), "gitdir: " + own + "\n");
  }

  @Test
  void eachWorkTreeHasItsOwnBranch() throws IOException {
    checkOut(branch("older"));

    assertThat(historyOf(linked)).containsExactly(first);
    assertThat(historyOf(main)).containsExactly(second, first);
  }

  @Test
  void orItsOwnDetachedHead() throws IOException {
    checkOut(new ObjectIdRef.PeeledNonTag(Ref.Storage.PACKED, "HEAD", first));

    assertThat(historyOf(linked)).containsExactly(first);
  }

  @Test
  void anUnbornBranchHasNoHistory() throws IOException {
    checkOut(branch("unborn"));

    assertThat(historyOf(linked)).isEmpty();
  }

  @Test
  void aLostHeadIsRefused() {
    assertThatThrownBy(() -> historyOf(linked)).hasMessageContaining("holds no HEAD");
  }

  private static Ref branch(String name) {
    return new SymbolicRef(
        "HEAD", new ObjectIdRef.Unpeeled(Ref.Storage.NEW, "refs/heads/" + name, null));
  }

  private void checkOut(Ref head) throws IOException {
    try (OutputStream out = Files.newOutputStream(tables.resolve("1.ref"))) {
      new ReftableWriter(out).begin().sortAndWriteRefs(List.of(head)).finish();
    }
    Files.writeString(tables.resolve("tables.list"), "1.ref\n");
  }

  private static List<ObjectId> historyOf(Path folder) throws IOException {
    try (GitRepository repository = GitRepository.around(folder)) {
      return repository.log(9).commits().stream().map(GitRepository.Commit::id).toList();
    }
  }
}
