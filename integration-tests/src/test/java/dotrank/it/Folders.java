package dotrank.it;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;

/** Makes and inspects the folders that tests work in. */
final class Folders {
  private Folders() {}

  static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Path script(Path file, String commands) throws IOException {
    write(file, "#!/bin/sh\n" + commands + "\n");
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  /** A real virtual environment, with a package {@code parcel} that has this one function. */
  static Path venv(Path folder, String function) {
    Path python = Launch.CHECKOUT.resolve(".tools/tests/bin/python");
    Launch.of(python, "-m", "venv", "--without-pip", folder).output(Launch.CHECKOUT);
    write(sitePackages(folder).resolve("parcel/__init__.py"), "def " + function + "(): ...\n");
    return folder;
  }

  static Path sitePackages(Path venv) {
    return everythingIn(venv.resolve("lib")).stream()
        .filter(path -> path.endsWith("site-packages"))
        .findFirst()
        .orElseThrow();
  }

  static List<Path> everythingIn(Path folder) {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.skip(1).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Copies what a commit would hold now, so that uncommitted work is tested too. */
  static Path freshClone(Path clone) throws IOException {
    Launch list = Launch.of("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
    for (String file : list.output(Launch.CHECKOUT).split("\0", -1)) {
      if (Files.isRegularFile(Launch.CHECKOUT.resolve(file))) {
        Files.createDirectories(clone.resolve(file).getParent());
        Files.copy(
            Launch.CHECKOUT.resolve(file), clone.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
    return clone;
  }
}
