package dotrank.server.lsp;

import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.python.ProjectEnvironment;
import dotrank.bridge.python.PythonEnvironment;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.supervisor.SessionLock;
import dotrank.bridge.text.FileUris;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Takes the editor's part in watching files, if the editor does not. An analyzer that relies on
 * that is told that files are watched, so that it names the folders from which it imports: only it
 * knows what its configuration files and editable installs make of them.
 *
 * <p>Its methods are called under the session lock.
 */
final class WatcherStandIn {
  static final String METHOD = "workspace/didChangeWatchedFiles";

  private static final List<String> CAPABILITY =
      List.of("capabilities", "workspace", "didChangeWatchedFiles");

  /** Editors send these by themselves, so they do not show that the user is there. */
  private static final Set<String> UNPROMPTED = Set.of("dotrank/status", "workspace/diagnostic");

  private final boolean needed;
  private final boolean takesRegistrations;
  private final Optional<Path> python;
  private final Supplier<List<Path>> folders;
  private final DiskWatcher watcher;

  /** None is ever dropped: a restarted analyzer names the same, and a spare one does no harm. */
  private final Set<Path> registered = new CopyOnWriteArraySet<>();

  private boolean active;

  /**
   * @param folders the workspace folders, for any thread
   * @param whenChanged is given the notification that the editor should have sent
   */
  WatcherStandIn(
      LanguageServer.Setup setup,
      JsonSlice initializeParams,
      Supplier<List<Path>> folders,
      SessionLock lock,
      Consumer<Message> whenChanged) {
    JsonSlice announced = initializeParams.get(CAPABILITY.toArray(String[]::new));
    // Helix announces it, but reports only the files that it has written itself.
    this.needed =
        !announced.get("dynamicRegistration").isTrue()
            || initializeParams.get("clientInfo", "name").is("helix");
    this.takesRegistrations = needed && setup.analyzer().registersWatchers();
    this.python = setup.python();
    this.folders = folders;
    this.watcher =
        new DiskWatcher(
            this::roots,
            changes ->
                lock.take(
                    () -> {
                      if (active) {
                        whenChanged.accept(changes);
                      }
                    }));
  }

  /** The {@code initialize} request for the analyzer. */
  Message announceIn(Message initialize) {
    if (!takesRegistrations) {
      return initialize;
    }
    JsonSlice yes = JsonSlice.of(true);
    JsonSlice capability =
        JsonSlice.EMPTY.with("dynamicRegistration", yes).with("relativePatternSupport", yes);
    return initialize.withParams(initialize.params().with(CAPABILITY, capability));
  }

  /** Takes any message from the editor. */
  void follow(Message message) {
    String method = message.method();
    active = needed && (active || method.equals("initialized")) && !method.equals("shutdown");
    if (active && !message.isResponse() && !UNPROMPTED.contains(method)) {
      watcher.noteUse();
    }
  }

  /** What is left for the editor of a message from the analyzer. If nothing, it needs an answer. */
  Optional<Message> forEditor(Message message) {
    // The misspelling is the protocol's.
    String list =
        switch (message.method()) {
          case "client/registerCapability" -> "registrations";
          case "client/unregisterCapability" -> "unregisterations";
          default -> "";
        };
    if (!takesRegistrations || list.isEmpty()) {
      return Optional.of(message);
    }
    List<JsonSlice> all = message.params().get(list).elements();
    List<JsonSlice> others = new ArrayList<>();
    for (JsonSlice entry : all) {
      if (entry.get("method").string().filter(METHOD::equals).isPresent()) {
        entry.get("registerOptions", "watchers").elements().forEach(this::register);
      } else {
        others.add(entry);
      }
    }
    if (others.size() == all.size()) {
      return Optional.of(message);
    }
    return others.isEmpty()
        ? Optional.empty()
        : Optional.of(message.withParams(message.params().with(list, JsonSlice.arrayOf(others))));
  }

  /** A pattern without a base lies in the workspace folders. */
  private void register(JsonSlice pattern) {
    JsonSlice base = pattern.get("globPattern", "baseUri");
    Optional<Path> folder =
        base.string().or(() -> base.get("uri").string()).flatMap(FileUris::toPath);
    if (folder.isPresent() && registered.add(folder.get()) && active) {
      watcher.noteUse();
    }
  }

  /** Pyright names no folder inside the project, where a walk would miss a well-hidden one. */
  private Collection<Path> roots() {
    Set<Path> roots = new LinkedHashSet<>(folders.get());
    PythonEnvironment.find(roots.stream().findFirst(), System.getenv())
        .ifPresent(found -> roots.addAll(new ProjectEnvironment(found.folder()).sitePackages()));
    python
        .map(interpreter -> new ProjectEnvironment(interpreter.resolveSibling("..").normalize()))
        .ifPresent(environment -> roots.addAll(environment.sitePackages()));
    roots.addAll(registered);
    return roots;
  }
}
