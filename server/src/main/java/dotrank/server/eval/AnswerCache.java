package dotrank.server.eval;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import com.google.gson.Gson;
import dotrank.bridge.analyzer.Analyzer;
import dotrank.bridge.client.CompletionClient;
import dotrank.bridge.python.PythonEnvironment;
import dotrank.runtime.Source;
import dotrank.server.batch.AnalyzerSetup;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * What one analyzer answered in one environment, kept on disk with a file for each answer. It is
 * disposable: what is missing or damaged is asked again. Several runs may share the folder.
 */
final class AnswerCache {
  /** Raise it when the same key comes to mean another question. */
  private static final int VERSION = 1;

  private static final Gson GSON = new Gson();

  /** Keeps nothing. */
  static final AnswerCache NONE = new AnswerCache(null);

  private final @Nullable Path folder;

  private AnswerCache(@Nullable Path folder) {
    this.folder = folder;
  }

  /** The part of {@code answers} for this analyzer and project. Without it, nothing is kept. */
  static AnswerCache in(Optional<Path> answers, AnalyzerSetup setup, Path project)
      throws IOException {
    if (answers.isEmpty() || setup.analyzer().isEmpty()) {
      return NONE;
    }
    String key =
        key(
            VERSION,
            CompletionClient.capabilities(),
            describe(setup.analyzer().get()),
            environment(setup, project));
    return named(answers, setup.name() + "-" + key);
  }

  /** The part for what dotrank itself has worked out. Another build may work it out differently. */
  static AnswerCache ofThisBuild(Optional<Path> answers) throws IOException {
    String code = System.getProperty("java.class.path").split(File.pathSeparator, -1)[0];
    return answers.isEmpty() ? NONE : named(answers, "dotrank-" + key(describe(Path.of(code))));
  }

  static AnswerCache named(Optional<Path> answers, String part) throws IOException {
    return answers.isEmpty()
        ? NONE
        : new AnswerCache(Files.createDirectories(answers.get().resolve(part)));
  }

  /** A name for all that decides an answer. */
  static String key(Object... parts) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      for (Object part : parts) {
        String text = part.toString();
        digest.update((text.length() + ":" + text).getBytes(UTF_8));
      }
      return HexFormat.of().formatHex(digest.digest(), 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }

  /** Names the text of these files, since any of them may decide an answer. */
  String keyOfFiles(Path root, Collection<String> paths) {
    String key = "";
    for (String path : keepsAnswers() ? paths : List.<String>of()) {
      try {
        key = key(key, path, Source.read(root.resolve(path)).text());
      } catch (IOException unreadable) {
        key = key(key, path);
      }
    }
    return key;
  }

  boolean keepsAnswers() {
    return folder != null;
  }

  Optional<byte[]> get(String key) {
    if (folder == null) {
      return Optional.empty();
    }
    try (InputStream file = Files.newInputStream(folder.resolve(key + ".json.gz"));
        InputStream in = new GZIPInputStream(file)) {
      return Optional.of(in.readAllBytes());
    } catch (IOException missingOrDamaged) {
      return Optional.empty();
    }
  }

  /** What was kept as Gson writes it. */
  <T> Optional<T> get(String key, Class<T> type) {
    try {
      return get(key).map(json -> GSON.fromJson(new String(json, UTF_8), type));
    } catch (RuntimeException damaged) {
      return Optional.empty();
    }
  }

  void putAsJson(String key, Object value) throws IOException {
    if (keepsAnswers()) {
      put(key, GSON.toJson(value));
    }
  }

  void put(String key, String json) throws IOException {
    if (folder == null) {
      return;
    }
    Path partial = Files.createTempFile(folder, key, ".partial");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(partial))) {
      out.write(json.getBytes(UTF_8));
    }
    Files.move(partial, folder.resolve(key + ".json.gz"), ATOMIC_MOVE);
  }

  private static List<Object> describe(Analyzer analyzer) throws IOException {
    List<String> command = analyzer.command();
    List<Object> parts = new ArrayList<>(describe(Path.of(command.get(0))));
    parts.add(command.subList(1, command.size()));
    return parts;
  }

  /** An upgrade rewrites a program, so its size and time stand for its version. */
  private static List<Object> describe(Path program) throws IOException {
    Path real = program.toRealPath();
    return List.of(real, Files.size(real), Files.getLastModifiedTime(real));
  }

  /** Its place and the names in its package folders, which hold each package's version. */
  private static List<Object> environment(AnalyzerSetup setup, Path project) {
    // Conda on Windows has the interpreter in its top folder, and all others one folder below it.
    Stream<Path> named =
        setup.python().stream()
            .flatMap(python -> Stream.of(python.resolveSibling("."), python.resolveSibling("..")));
    return Stream.concat(
            named, setup.environmentOf(project).map(PythonEnvironment::folder).stream())
        .map(Path::normalize)
        .<Object>map(prefix -> List.of(setup.python(), prefix, packagesUnder(prefix)))
        .toList();
  }

  private static List<String> packagesUnder(Path prefix) {
    Path lib = prefix.resolve("lib");
    return Stream.concat(
            namesIn(lib).filter(name -> name.startsWith("py")).map(lib::resolve),
            Stream.of(prefix.resolve("Lib")))
        .flatMap(python -> Stream.of("site-packages", "dist-packages").map(python::resolve))
        .flatMap(AnswerCache::namesIn)
        .filter(name -> !name.equals("__pycache__"))
        .toList();
  }

  private static Stream<String> namesIn(Path folder) {
    File[] entries = folder.toFile().listFiles();
    return entries == null ? Stream.empty() : Stream.of(entries).map(File::getName).sorted();
  }
}
