package dotrank.bridge.python;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes interpreters that an analyzer can run in place of a project's. Each is a virtual
 * environment in a private temporary folder, made from a Python outside the project. It has the
 * project's packages on {@code sys.path}, as the project's own would, but cannot execute them.
 */
public final class ProxyEnvironments implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(ProxyEnvironments.class);
  private static final String MODULE = "_dotrank_proxy";

  private final SearchPath search;
  private final Supplier<Optional<Path>> defaultInterpreter;
  private final Map<ProjectEnvironment, Path> interpreters = new HashMap<>();
  private final List<Path> folders = new ArrayList<>();
  private boolean closed;

  /**
   * Makes none yet.
   *
   * @param defaultInterpreter the one that the analyzer would use alone. Its packages come after
   *     the project's, so that the analyzer loses none.
   */
  public ProxyEnvironments(SearchPath search, Supplier<Optional<Path>> defaultInterpreter) {
    this.search = search;
    this.defaultInterpreter = defaultInterpreter;
  }

  /** Empty, with the reason in the log, if none can be made. The first call runs Python. */
  public synchronized Optional<Path> interpreterFor(ProjectEnvironment project) {
    if (!closed && !interpreters.containsKey(project)) {
      try {
        interpreters.put(project, create(project));
      } catch (InterpreterException | IOException e) {
        log.warn("the analyzer is not told of {}: {}", project.folder(), e.getMessage());
      }
    }
    return Optional.ofNullable(interpreters.get(project));
  }

  /** Deletes them all. */
  @Override
  public synchronized void close() {
    closed = true;
    for (Path folder : folders) {
      try (Stream<Path> paths = Files.walk(folder)) {
        paths.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
      } catch (IOException | UncheckedIOException e) {
        log.debug("cannot delete {}", folder, e);
      }
    }
    folders.clear();
  }

  /**
   * The Python outside the project that has its environment's version; failing that, the first on
   * the {@code PATH}, whose version an analyzer would assume alone.
   */
  static Optional<Path> baseInterpreter(ProjectEnvironment project, SearchPath search) {
    String version = project.version().orElse("");
    List<String> names = List.of("python" + version, "python3", "python");
    Stream<Path> atHome =
        project.home().stream()
            .flatMap(home -> names.stream().flatMap(name -> search.findIn(home, name).stream()));
    return Stream.concat(atHome, names.stream().flatMap(search::findAll))
        .filter(python -> !project.mayHaveBrought(python))
        .filter(
            python -> ask(python).filter(it -> it.version().startsWith(version + ".")).isPresent())
        .findFirst()
        .or(() -> search.interpreters().filter(it -> !project.mayHaveBrought(it)).findFirst());
  }

  /** Makes a virtual environment without packages of its own, and returns its site-packages. */
  static Path createVenv(Path base, Path folder, boolean withSystemPackages)
      throws InterpreterException, IOException {
    List<String> arguments = new ArrayList<>(List.of("-m", "venv", "--without-pip"));
    if (withSystemPackages) {
      arguments.add("--system-site-packages");
    }
    arguments.add(folder.toString());
    Interpreter.run(base, arguments.toArray(String[]::new));
    List<Path> sites = new ProjectEnvironment(folder).sitePackages();
    return sites.stream()
        .findFirst()
        .orElseThrow(() -> new IOException(base + " made no site-packages folder"));
  }

  private Path create(ProjectEnvironment project) throws InterpreterException, IOException {
    Path base =
        baseInterpreter(project, search)
            .orElseThrow(() -> new IOException("there is no Python outside the project"));
    Path folder = Files.createTempDirectory("dotrank-environment-");
    folders.add(folder);
    Path site = createVenv(base, folder, /* withSystemPackages= */ false);

    Stream<Path> others =
        Stream.concat(
                Stream.of(base).filter(unused -> project.includesSystemPackages()),
                defaultInterpreter.get().stream().filter(python -> !project.mayHaveBrought(python)))
            .flatMap(python -> ask(python).stream())
            .flatMap(interpreter -> interpreter.packages().stream());
    Files.write(
        site.resolve("project.txt"), project.sitePackages().stream().map(Path::toString).toList());
    Files.write(site.resolve("trusted.txt"), others.map(Path::toString).toList());
    try (InputStream module = ProxyEnvironments.class.getResourceAsStream(MODULE + ".py")) {
      Files.copy(Objects.requireNonNull(module), site.resolve(MODULE + ".py"));
    }
    Files.writeString(site.resolve(MODULE + ".pth"), "import " + MODULE + "\n");
    log.info("{}, made from {}, stands in for {}", folder, base, project.folder());
    return search
        .interpreterIn(folder)
        .orElseThrow(() -> new IOException(base + " made no interpreter"));
  }

  private static Optional<Interpreter> ask(Path python) {
    try {
      return Optional.of(Interpreter.ask(python));
    } catch (InterpreterException e) {
      log.debug("{}", e.getMessage());
      return Optional.empty();
    }
  }
}
