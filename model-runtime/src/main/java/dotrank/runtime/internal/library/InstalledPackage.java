package dotrank.runtime.internal.library;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A top-level package or module in an environment.
 *
 * @param source its folder, or its one file
 * @param distributions the {@code .dist-info} folders that installed it. An editable package has
 *     none, and a namespace several
 */
record InstalledPackage(String name, Path source, List<Path> distributions) {
  /** Looks where Python would: in these folders, and in those that their .pth files name. */
  static Optional<InstalledPackage> find(String name, List<Path> sitePackages) {
    for (Path site : sitePackages) {
      Optional<InstalledPackage> found =
          sourceIn(site, name)
              .map(source -> new InstalledPackage(name, source, distributionsOf(name, site)))
              .or(() -> editable(name, site));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  static Optional<Path> sourceIn(Path folder, String name) {
    return Optional.of(folder.resolve(name))
        .filter(Files::isDirectory)
        .or(() -> Optional.of(folder.resolve(name + ".py")).filter(Files::isRegularFile));
  }

  /** Empty if it has none. The list of files tells two builds of one version apart. */
  String version() {
    return distributions.stream()
        .map(folder -> folder.getFileName() + " " + textOf(folder.resolve("RECORD")).hashCode())
        .collect(Collectors.joining(" "));
  }

  private static Optional<InstalledPackage> editable(String name, Path site) {
    return endingIn(".pth", site).stream()
        .flatMap(file -> textOf(file).lines())
        .filter(line -> !line.isBlank() && !line.startsWith("#") && !line.startsWith("import "))
        .flatMap(line -> folderNamed(line.strip(), site))
        .flatMap(folder -> sourceIn(folder, name).stream())
        .map(source -> new InstalledPackage(name, source, List.of()))
        .findFirst();
  }

  private static Stream<Path> folderNamed(String line, Path site) {
    try {
      return Stream.of(site.resolve(line).normalize());
    } catch (InvalidPathException noFolder) {
      return Stream.empty();
    }
  }

  /** Most are named as their package, which saves reading the others' lists of files. */
  private static List<Path> distributionsOf(String name, Path site) {
    List<Path> all = endingIn(".dist-info", site);
    String start = name.toLowerCase(Locale.ROOT) + "-";
    List<Path> namesakes =
        all.stream()
            .filter(
                it -> String.valueOf(it.getFileName()).toLowerCase(Locale.ROOT).startsWith(start))
            .toList();
    return namesakes.isEmpty() ? all.stream().filter(it -> installs(it, name)).toList() : namesakes;
  }

  private static boolean installs(Path distribution, String name) {
    return textOf(distribution.resolve("RECORD"))
        .lines()
        .anyMatch(line -> line.startsWith(name + "/") || line.startsWith(name + ".py,"));
  }

  private static List<Path> endingIn(String suffix, Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(suffix)).sorted().toList();
    } catch (IOException | UncheckedIOException gone) {
      return List.of();
    }
  }

  private static String textOf(Path file) {
    try {
      return ExampleCounter.isReadable(file) ? Files.readString(file, ISO_8859_1) : "";
    } catch (IOException unreadable) {
      return "";
    }
  }
}
