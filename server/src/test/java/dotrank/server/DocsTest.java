package dotrank.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The docs name nothing that is gone. */
final class DocsTest {
  private static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

  /** The pages about the code. Elsewhere a capitalised name or a file is mostly the user's. */
  private static final List<String> MAPS =
      List.of("CONTRIBUTING.md", "docs/architecture.md", "docs/ranks.md", "models/README.md");

  private static final List<Path> FILES = new ArrayList<>();

  @BeforeAll
  static void listFiles() throws IOException {
    addFilesIn(CHECKOUT);
  }

  @Test
  void everyLinkLeadsSomewhere() throws IOException {
    List<String> links = new ArrayList<>();
    List<String> broken = new ArrayList<>();
    for (Path page : endingIn(".md")) {
      for (String link : found("]\\((?!\\w+:)([^) ]+)\\)", page)) {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        links.add(link);
        if (!Files.exists(target) || (parts.length > 1 && !anchorsIn(target).contains(parts[1]))) {
          broken.add(CHECKOUT.relativize(page) + ": " + link);
        }
      }
    }
    assertThat(links).isNotEmpty();
    assertThat(broken).isEmpty();
  }

  @Test
  void everyClassThatTheMapsNameExists() throws IOException {
    Set<String> declared = new HashSet<>();
    for (Path source : endingIn(".java")) {
      declared.addAll(found("\\b(?:class|enum|interface|record) ([A-Z]\\w*)", source));
    }
    assertThat(inMaps("`([A-Z][a-z]\\w*)(?:\\.\\w+)?`"))
        .isNotEmpty()
        .filteredOn(name -> !declared.contains(name))
        .isEmpty();
  }

  @Test
  void everySourceFileThatTheMapsNameExists() throws IOException {
    assertThat(inMaps("`((?!main\\.py)[\\w/-]+\\.(?:py|java|sh|txt))`"))
        .isNotEmpty()
        .filteredOn(name -> endingIn("/" + name).isEmpty())
        .isEmpty();
  }

  private static List<String> inMaps(String regex) throws IOException {
    List<String> names = new ArrayList<>();
    for (String page : MAPS) {
      names.addAll(found(regex, CHECKOUT.resolve(page)));
    }
    return names;
  }

  /** As GitHub makes them from headings. */
  private static List<String> anchorsIn(Path page) throws IOException {
    return found("(?m)^#+ (.+)", page).stream()
        .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private static List<String> found(String regex, Path file) throws IOException {
    return Pattern.compile(regex)
        .matcher(Files.readString(file))
        .results()
        .map(m -> m.group(1))
        .toList();
  }

  private static List<Path> endingIn(String end) {
    return FILES.stream().filter(file -> file.toString().endsWith(end)).toList();
  }

  /** Leaves out what builds and installs have put there. */
  private static void addFilesIn(Path folder) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      for (Path child : children.toList()) {
        if (!Files.isDirectory(child)) {
          FILES.add(child);
        } else if (!child.getFileName().toString().matches("\\..*|target|node_modules|venv|dist")) {
          addFilesIn(child);
        }
      }
    }
  }
}
