package dotrank.runtime.internal.project.walk;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.runtime.internal.project.walk.ProjectWalk.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProjectWalkTest {
  @TempDir Path root;

  @Test
  void itSkipsWhatGitIgnores() throws IOException {
    create(
        "a.py",
        "build/b.py",
        "pkg/c_pb.py",
        "pkg/keep_pb.py",
        "pkg/local.py",
        "local.py",
        "private.py");
    write(".gitignore", "build/\n*_pb.py\n");
    write("pkg/.gitignore", "!keep_pb.py\n/local.py\n");
    write(".git/info/exclude", "private.py\n");
    assertThat(found(root, Limits.DEFAULT)).containsExactly("a.py", "local.py", "pkg/keep_pb.py");
  }

  @Test
  void theRulesOfTheRepositoryReachASubfolderUnlessTheyIgnoreIt() throws IOException {
    create("pkg/a.py", "pkg/b_pb.py", "build/c_pb.py", ".git/HEAD");
    write(".gitignore", "build/\n*_pb.py\n");
    assertThat(found(root.resolve("pkg"), Limits.DEFAULT)).containsExactly("pkg/a.py");
    assertThat(found(root.resolve("build"), Limits.DEFAULT)).containsExactly("build/c_pb.py");
  }

  @Test
  void itSkipsEnvironmentsWhateverTheirName() throws IOException {
    create(
        "a.pyi",
        "env/pyvenv.cfg",
        "env/b.py",
        "conda/conda-meta/x",
        "conda/c.py",
        ".tox/d.py",
        "notes.txt");
    assertThat(found(root, Limits.DEFAULT)).containsExactly("a.pyi");
  }

  @Test
  void itSkipsWhatIsExcluded() throws IOException {
    create("a.py", "x/generated/b.py", "x/c_test.py", "docs/d.py");
    assertThat(found(root, Limits.DEFAULT, "**/generated/**", "*_test.py", "docs"))
        .containsExactly("a.py");
  }

  @Test
  void itSurvivesLinkLoopsAndDanglingLinks() throws IOException {
    create("pkg/a.py");
    Files.createSymbolicLink(root.resolve("pkg/loop"), root);
    Files.createSymbolicLink(root.resolve("gone.py"), root.resolve("nowhere"));
    assertThat(found(root, Limits.DEFAULT)).containsExactly("pkg/a.py");
    assertThat(found(root.resolve("missing"), Limits.DEFAULT)).isEmpty();
  }

  @Test
  void eachLimitCutsOffTheDeepestFiles() throws IOException {
    create("a/b/deep.py", "a/middle.py", "top.py");
    write("huge.py", "x".repeat(101));
    assertThat(found(root, new Limits(2, 1000, 100, 1000)))
        .containsExactly("a/middle.py", "top.py");
    assertThat(found(root, new Limits(1000, 1, 100, 1000))).containsExactly("top.py");
    assertThat(found(root, new Limits(1000, 1000, 100, 3))).containsExactly("top.py");
  }

  private List<String> found(Path folder, Limits limits, String... exclude) {
    return ProjectWalk.find(List.of(folder), List.of(exclude), limits).keySet().stream()
        .map(file -> root.relativize(file).toString())
        .toList();
  }

  private void create(String... paths) throws IOException {
    for (String path : paths) {
      write(path, "pass\n");
    }
  }

  private void write(String path, String text) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.writeString(root.resolve(path), text);
  }
}
