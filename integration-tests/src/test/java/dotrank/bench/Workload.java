package dotrank.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dotrank.bridge.analyzer.AnalyzerException;
import dotrank.runtime.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Projects, files and lists of given sizes, made from Python's standard library. */
public final class Workload implements AutoCloseable {
  /** Its top folders that hold tests, or what is not its own. */
  private static final List<String> LEFT_OUT =
      List.of("site-packages", "test", "lib2to3", "idlelib");

  private final Path folder = Files.createTempDirectory("dotrank-benchmark");
  private final Path library = pythonFolder("stdlib");
  private final List<Path> modules;

  public Workload() throws IOException {
    modules =
        pythonFiles(library).stream()
            .filter(file -> !LEFT_OUT.contains(library.relativize(file).getName(0).toString()))
            .toList();
  }

  /** One of {@code sysconfig}'s paths, in the environment of the tests. */
  static Path pythonFolder(String name) throws IOException {
    String code = "import sysconfig; print(sysconfig.get_path('" + name + "'))";
    Process python = new ProcessBuilder(Programs.PYTHON, "-I", "-c", code).start();
    return Path.of(new String(python.getInputStream().readAllBytes(), UTF_8).strip());
  }

  static List<Path> pythonFiles(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files.filter(file -> file.toString().endsWith(".py")).sorted().toList();
    }
  }

  /** The library, as many times over as it takes. */
  public Path project(int files) throws IOException {
    Path root = folder.resolve("project" + files);
    for (int i = Files.exists(root) ? files : 0; i < files; i++) {
      Path module = modules.get(i % modules.size());
      copy(module, root.resolve("copy" + i / modules.size()).resolve(library.relativize(module)));
    }
    return Files.createDirectories(root);
  }

  /** A project that holds these packages. */
  Path projectOf(List<Path> packages) throws IOException {
    Path root = folder.resolve("packages");
    for (Path each : packages) {
      for (Path file : pythonFiles(each)) {
        copy(file, root.resolve(each.getParent().relativize(file)));
      }
    }
    return root;
  }

  /** The first lines of {@code argparse} and the modules that follow it. */
  public String code(int lines) throws IOException {
    var code = new StringBuilder();
    for (int i = modules.indexOf(library.resolve("argparse.py"));
        code.length() < 60L * lines;
        i++) {
      code.append(Source.read(modules.get(i)).text());
    }
    return code.toString().lines().limit(lines).collect(Collectors.joining("\n", "", "\n"));
  }

  /** A list of pyright's own items: those at dots of a 2,500-line file, then those of modules. */
  public JsonObject list(int size) throws IOException, AnalyzerException {
    Map<String, JsonElement> items = new LinkedHashMap<>();
    Path file = project(0).resolve("edited.py");
    try (Peer pyright = new Peer(Programs.analyzer("pyright"), project(0))) {
      for (String code : List.of(code(2500), "import os, socket\nos.sep\nsocket.socket\n")) {
        pyright.open(file, code);
        for (TypedDot dot : TypedDot.sample(code, 20)) {
          itemsOf(pyright.type(file, dot).result())
              .forEach(item -> items.putIfAbsent(item.get("label").getAsString(), item));
        }
        pyright.close(file);
      }
    }
    var array = new JsonArray();
    List.copyOf(items.values()).subList(0, size).forEach(array::add);
    var list = new JsonObject();
    list.addProperty("isIncomplete", true);
    list.add("items", array);
    return list;
  }

  static List<JsonObject> itemsOf(JsonElement result) {
    JsonElement items = result.isJsonObject() ? result.getAsJsonObject().get("items") : result;
    return items != null && items.isJsonArray()
        ? items.getAsJsonArray().asList().stream().map(JsonElement::getAsJsonObject).toList()
        : List.of();
  }

  private static void copy(Path file, Path copy) throws IOException {
    Files.createDirectories(copy.getParent());
    Files.copy(file, copy);
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted((a, b) -> b.compareTo(a)).toList()) {
        Files.delete(path);
      }
    }
  }
}
