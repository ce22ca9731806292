package dotrank.runtime.internal.library;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The packages that a project can import, and the counts of their examples. A package is counted
 * when it is first asked for, and again after its environment has changed. Thread-safe.
 */
public class Libraries {
  public static final Libraries NONE =
      new Libraries(new Environment(List::of, List::of), CountStore.NONE, never -> {}, never -> {});

  private static final Logger LOG = LoggerFactory.getLogger(Libraries.class);

  /** How long it takes at most until an installation is looked for. */
  private static final Duration TRUSTED_FOR = Duration.ofSeconds(5);

  /** By version. Measuring and training make many projects of one environment. */
  private static final Map<String, SoftReference<LibraryUsage>> SHARED = new ConcurrentHashMap<>();

  /**
   * Where packages come from.
   *
   * @param sitePackages is asked while a list is ranked, and must not wait
   * @param roots the project's own folders. An installed copy of its own package is not counted
   */
  public record Environment(Supplier<List<Path>> sitePackages, Supplier<List<Path>> roots) {}

  private record Known(LibraryUsage usage, String state, long atNanos) {}

  private final Environment environment;
  private final CountStore store;
  private final Executor counting;
  private final Executor checking;
  private final Map<String, Known> known = new ConcurrentHashMap<>();

  /** {@code counting} gets a package's first count, and {@code checking} the later looks at it. */
  public Libraries(
      Environment environment, CountStore store, Executor counting, Executor checking) {
    this.environment = environment;
    this.store = store;
    this.counting = counting;
    this.checking = checking;
  }

  /**
   * For training. It counts at once, on the thread that asks, and takes every package for
   * installed, as it was for the code's author.
   */
  public static Libraries forTraining(List<Path> sitePackages, List<String> own) {
    var environment = new Environment(() -> sitePackages, List::of);
    Libraries libraries =
        new Libraries(environment, CountStore.NONE, Runnable::run, never -> {}) {
          @Override
          public boolean has(String name) {
            return true;
          }
        };
    own.forEach(name -> libraries.known.put(name, new Known(LibraryUsage.NONE, "", 0)));
    return libraries;
  }

  public boolean has(String name) {
    return environment.sitePackages.get().stream()
        .anyMatch(site -> Files.isDirectory(site.resolve(name)));
  }

  public Set<String> askedFor() {
    return Set.copyOf(known.keySet());
  }

  /** The counts that are ready of these top-level packages. The others are begun. */
  public List<LibraryUsage> usageOf(Collection<String> names) {
    List<LibraryUsage> ready = new ArrayList<>();
    for (String name : equals(NONE) ? List.<String>of() : names) {
      long now = System.nanoTime();
      Known last = known.putIfAbsent(name, new Known(LibraryUsage.NONE, "", now));
      if (last == null) {
        counting.execute(() -> refresh(name));
      } else if (now - last.atNanos > TRUSTED_FOR.toNanos()
          && known.replace(name, last, new Known(last.usage, last.state, now))) {
        checking.execute(() -> refresh(name));
      }
      Known latest = known.get(name);
      if (latest != null && !latest.usage.atKeys().isEmpty()) {
        ready.add(latest.usage);
      }
    }
    return ready;
  }

  private void refresh(String name) {
    List<Path> sites = environment.sitePackages.get();
    String state = sites.stream().map(Libraries::stateOf).toList().toString();
    Known last = known.get(name);
    if (last != null && last.state.equals(state)) {
      return;
    }
    LibraryUsage usage = LibraryUsage.NONE;
    try {
      if (!isOwn(name)) {
        usage = InstalledPackage.find(name, sites).map(this::usageOf).orElse(usage);
      }
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      LOG.warn("Cannot count the examples of {}, so it is ranked without them", name, e);
    }
    known.put(name, new Known(usage, state, System.nanoTime()));
  }

  private boolean isOwn(String name) {
    return environment.roots.get().stream()
        .flatMap(root -> List.of(root, root.resolve("src")).stream())
        .anyMatch(
            folder ->
                Files.isRegularFile(folder.resolve(name).resolve("__init__.py"))
                    || Files.isRegularFile(folder.resolve(name + ".py")));
  }

  /** Installing, upgrading and removing a package all add or delete a folder there. */
  private static String stateOf(Path site) {
    try {
      return site + " " + Files.getLastModifiedTime(site);
    } catch (IOException gone) {
      return "";
    }
  }

  private LibraryUsage usageOf(InstalledPackage library) {
    String version = library.version();
    if (version.isEmpty()) {
      return ExampleCounter.count(library, ExampleCounter.Limits.DEFAULT);
    }
    String key = library.source() + " " + version;
    SoftReference<LibraryUsage> shared = SHARED.get(key);
    LibraryUsage usage = shared == null ? null : shared.get();
    if (usage == null) {
      usage = stored(library, store);
      SHARED.put(key, new SoftReference<>(usage));
    }
    return usage;
  }

  /** What the store has, unless that is missing or damaged: then the package is counted. */
  static LibraryUsage stored(InstalledPackage library, CountStore store) {
    String version = library.version();
    return LibraryUsage.parse(store.read(library.name(), version))
        .orElseGet(
            () -> {
              LibraryUsage usage = ExampleCounter.count(library, ExampleCounter.Limits.DEFAULT);
              store.write(library.name(), version, usage.toBytes());
              return usage;
            });
  }
}
