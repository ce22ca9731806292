package dotrank.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dotrank.runtime.Source;
import dotrank.runtime.dataset.ReplayedWord;
import dotrank.runtime.dataset.ReplayedWord.Category;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Projects, files and lists of given sizes, made from Python's standard library. They stay in one
 * folder for all parts of a run.
 */
public final class Workload {
  private static final Path FOLDER = Path.of(System.getProperty("dotrank.workload"));

  /** Where every dotrank of the run keeps its index. */
  public static final Path INDEX_CACHE = FOLDER.resolve("index");

  /** Its top folders that hold tests, or what is not its own. */
  private static final List<String> LEFT_OUT =
      List.of("site-packages", "test", "lib2to3", "idlelib");

  /** Every class has members and strings of its own, which is the index's worst case. */
  private static final String GENERATED =
      """
      class Resource#(Model):
          def __init__(self, *, size_#=None, owner_#=None, **kwargs):
              super().__init__(**kwargs)
              self.size_# = size_#
              self.owner_# = owner_#

          def fetch_#(self, client):
              request = client.build("GET", "/resources/#", params={"size#": self.size_#})
              response = client.send(request, timeout=self.settings.timeout)
              return Resource#.parse(response.json()["resource#"])


      """;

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
    Path root = FOLDER.resolve("project" + files);
    for (int i = Files.exists(root) ? files : 0; i < files; i++) {
      Path module = modules.get(i % modules.size());
      copy(module, root.resolve("copy" + i / modules.size()).resolve(library.relativize(module)));
    }
    return Files.createDirectories(root);
  }

  /** A project of so many modules of a megabyte, like those of a generated client. */
  Path generated(int megabytes) throws IOException {
    Path root = Files.createDirectories(FOLDER.resolve("generated"));
    for (int module = 0, number = 0; module < megabytes; module++) {
      var code = new StringBuilder();
      while (code.length() < 1_000_000) {
        code.append(GENERATED.replace("#", Integer.toString(number++)));
      }
      Path file = Files.writeString(root.resolve("client" + module + ".py"), code);
      Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    }
    return root;
  }

  /** A project that holds these packages. */
  Path projectOf(List<Path> packages) throws IOException {
    Path root = FOLDER.resolve("packages");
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
  public JsonObject list(int size) throws Exception {
    Path recorded = FOLDER.resolve("items.json");
    if (!Files.exists(recorded)) {
      Files.writeString(recorded, new Gson().toJson(itemsOfPyright()));
    }
    JsonArray items = JsonParser.parseString(Files.readString(recorded)).getAsJsonArray();
    return listOf(items.asList().subList(0, size));
  }

  /** A list of the names that the library uses, in items that have the form of pyright's. */
  JsonObject names(int size) throws Exception {
    JsonObject form = list(1).getAsJsonArray("items").get(0).getAsJsonObject();
    String label = form.get("label").getAsString();
    return listOf(
        ReplayedWord.allIn(code(50_000)).stream()
            .filter(word -> word.category() == Category.NAME)
            .map(ReplayedWord::name)
            .distinct()
            .map(name -> JsonParser.parseString(form.toString().replace(label + '"', name + '"')))
            .toList()
            .subList(0, size));
  }

  /** The next start is a first one. Servers that run keep the files that they have open. */
  void emptyIndexCache() throws IOException {
    try (Stream<Path> files = Files.list(Files.createDirectories(INDEX_CACHE))) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
  }

  private List<JsonElement> itemsOfPyright() throws Exception {
    Map<String, JsonElement> items = new LinkedHashMap<>();
    Path file = project(0).resolve("edited.py");
    try (Peer pyright = new Peer(Programs.analyzer("pyright"), project(0))) {
      for (String code : List.of(code(2500), "import os, socket\nos.sep\nsocket.socket\n")) {
        pyright.open(file, code);
        for (TypedWord dot : TypedWord.sample(code, Category.MEMBER, 20)) {
          for (JsonObject item : pyright.type(file, dot).items()) {
            items.putIfAbsent(item.get("label").getAsString(), item);
          }
        }
        pyright.close(file);
      }
    }
    return List.copyOf(items.values());
  }

  private static JsonObject listOf(List<JsonElement> items) {
    var array = new JsonArray();
    items.forEach(array::add);
    var list = new JsonObject();
    list.addProperty("isIncomplete", true);
    list.add("items", array);
    return list;
  }

  /** With its time, since the index does not store a file that was written just now. */
  private static void copy(Path file, Path copy) throws IOException {
    Files.createDirectories(copy.getParent());
    Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES, StandardCopyOption.REPLACE_EXISTING);
  }
}
