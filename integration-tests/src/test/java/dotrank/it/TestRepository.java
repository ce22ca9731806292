package dotrank.it;

import java.nio.file.Path;

/** A git repository that a test makes, whatever the user's own git settings are. */
record TestRepository(Path folder) {
  static TestRepository create(Path folder) {
    Folders.write(folder.resolve("README"), "");
    TestRepository repository = new TestRepository(folder);
    repository.git("init", "--initial-branch", "main");
    return repository;
  }

  TestRepository write(String path, String text) {
    Folders.write(folder.resolve(path), text);
    return this;
  }

  /** Commits all that the work tree holds. */
  TestRepository commit() {
    git("add", "--all");
    git("commit", "--message", "A change");
    return this;
  }

  String git(Object... arguments) {
    return Launch.of("git", "-c", "user.name=Test", "-c", "user.email=test@example.com")
        .and(arguments)
        .with("GIT_CONFIG_GLOBAL", "/dev/null")
        .with("GIT_CONFIG_NOSYSTEM", "1")
        .output(folder)
        .strip();
  }
}
