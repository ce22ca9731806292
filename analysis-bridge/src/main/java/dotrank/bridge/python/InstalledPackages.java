package dotrank.bridge.python;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the folders in which a project's packages are installed. Thread-safe. */
public final class InstalledPackages implements Supplier<List<Path>> {
  /** Finding an environment takes many looks at the disk, and a menu may ask at every key. */
  private static final Duration KEPT_FOR = Duration.ofSeconds(5);

  private record Found(List<Path> folders, long atNanos) {}

  private final Optional<Path> python;
  private final Optional<Path> named;
  private final Optional<Path> project;
  private final CompletableFuture<List<Path>> ofSystem = new CompletableFuture<>();
  private final AtomicBoolean asked = new AtomicBoolean();
  private volatile @Nullable Found found;

  /** {@code python} is the interpreter that the user chose, if any. */
  public InstalledPackages(Optional<Path> python, Optional<Path> project) {
    this(python, Optional.empty(), project);
  }

  /** {@code named} is what settings give, which a project may have brought: it is never run. */
  public InstalledPackages(Optional<Path> python, Optional<Path> named, Optional<Path> project) {
    this.named = named;
    this.python = python;
    this.project = project;
  }

  /** For a command, which has time to wait for Python's answer. */
  public InstalledPackages awaited() {
    var unused = get();
    if (asked.get()) {
      ofSystem.join();
    }
    return this;
  }

  /** It never waits. Outside an environment, it knows no folder until Python has answered. */
  @Override
  public List<Path> get() {
    Found last = found;
    if (last == null || System.nanoTime() - last.atNanos > KEPT_FOR.toNanos()) {
      last = new Found(ofEnvironment(), System.nanoTime());
      found = last;
    }
    if (last.folders.isEmpty() && !asked.getAndSet(true)) {
      var unused = ofSystem.completeAsync(this::askSystem);
    }
    return last.folders.isEmpty() ? ofSystem.getNow(List.of()) : last.folders;
  }

  private List<Path> ofEnvironment() {
    return python
        .map(InstalledPackages::sitePackagesOf)
        .or(() -> named.map(InstalledPackages::sitePackagesOf).filter(found -> !found.isEmpty()))
        .or(
            () ->
                PythonEnvironment.find(project, System.getenv())
                    .map(environment -> sitePackagesOf(environment.folder())))
        .orElse(List.of());
  }

  private static List<Path> sitePackagesOf(Path given) {
    return new ProjectEnvironment(Files.isDirectory(given) ? given : prefixOf(given))
        .sitePackages();
  }

  /** On Windows, only a virtual environment has its interpreter in a folder of programs. */
  private static Path prefixOf(Path interpreter) {
    Path folder = interpreter.resolveSibling(".").normalize();
    return Files.isDirectory(folder.resolve("Lib")) ? folder : folder.resolve("..").normalize();
  }

  /** Never of a program that may have come with the project. */
  private List<Path> askSystem() {
    Optional<Path> program =
        python
            .or(() -> SearchPath.of(System.getenv(), "PATH").interpreters().findFirst())
            .filter(
                each ->
                    project
                        .filter(
                            folder ->
                                new ProjectEnvironment(folder.resolve(".venv"))
                                    .mayHaveBrought(each))
                        .isEmpty());
    try {
      return program.isEmpty() ? List.of() : Interpreter.ask(program.get()).packages();
    } catch (InterpreterException unusable) {
      return List.of();
    }
  }
}
