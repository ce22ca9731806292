package dotrank.it;

import static dotrank.it.Connection.eventually;
import static dotrank.it.TestJson.at;
import static dotrank.it.TestJson.json;
import static dotrank.it.TestJson.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Plays an editor. In the snippets that it is given, {@code $0} marks the cursor. */
final class TestEditor implements AutoCloseable {
  static final String CURSOR = "$0";

  final Connection server;

  /** May be changed before {@link #initialize}. */
  final JsonObject initializeParams;

  private final Path root;
  private volatile JsonObject configuration = new JsonObject();
  private String encoding = "utf-16";
  private boolean resolves;
  private JsonElement triggers = JsonNull.INSTANCE;
  private int version;

  /** Starts a server in a project, but does not initialize it yet. */
  TestEditor(Launch launch, Path root) {
    this.root = root;
    this.initializeParams =
        json(
            """
            {processId: null, rootUri: %1$s, workspaceFolders: [{uri: %1$s, name: 'project'}],
             clientInfo: {name: 'tests'},
             capabilities: {
               window: {workDoneProgress: true},
               workspace: {configuration: true, workspaceFolders: true,
                           didChangeWatchedFiles: {dynamicRegistration: true}},
               textDocument: {
                 publishDiagnostics: {},
                 hover: {contentFormat: ['markdown']},
                 completion: {
                   completionList: {itemDefaults: ['editRange', 'data']},
                   completionItem: {
                     documentationFormat: ['markdown'],
                     resolveSupport: {properties: ['documentation', 'detail']}}}}}}
            """,
            root.toUri().toString().replaceFirst("/$", ""));
    this.server = new Connection(launch, root, this::answer);
  }

  /** An editor whose dotrank has loaded the model and indexed the project. */
  static TestEditor ready(Launch launch, Path root) {
    return new TestEditor(launch, root).initialize().awaitReady();
  }

  /** Poses as another editor, or with an empty name as one that gives none. */
  TestEditor named(String name) {
    initializeParams.add(
        "clientInfo", name.isEmpty() ? JsonNull.INSTANCE : json("{name: %s}", name));
    return this;
  }

  TestEditor options(JsonObject initializationOptions) {
    initializeParams.add("initializationOptions", initializationOptions);
    return this;
  }

  /**
   * Offers to pull diagnostics, and never does. Otherwise pyright checks open files on a timer, and
   * what it can auto-import depends on which file was open when that fired.
   */
  TestEditor withoutBackgroundChecks() {
    capabilities("textDocument").add("diagnostic", json("{dynamicRegistration: true}"));
    return this;
  }

  /** Opens these folders, or none, in place of the one that the server starts in. */
  TestEditor folders(List<Path> folders) {
    var all = new JsonArray();
    for (Path folder : folders) {
      String uri = folder.toUri().toString().replaceFirst("/$", "");
      all.add(json("{uri: %s, name: %s}", uri, folder.getFileName()));
    }
    initializeParams.add("workspaceFolders", all.isEmpty() ? JsonNull.INSTANCE : all);
    initializeParams.add("rootUri", all.isEmpty() ? JsonNull.INSTANCE : at(all.get(0), "uri"));
    return this;
  }

  /** Sets the workspace configuration, without a word to the server. */
  TestEditor configure(JsonObject settings) {
    configuration = settings;
    return this;
  }

  JsonObject capabilities(String path) {
    return at(initializeParams, path.isEmpty() ? "capabilities" : "capabilities." + path)
        .getAsJsonObject();
  }

  /** Like Neovim, it pushes its configuration at the start, if it has any. */
  TestEditor initialize() {
    JsonElement capabilities = at(server.ask("initialize", initializeParams), "capabilities");
    resolves = text(capabilities, "completionProvider.resolveProvider").equals("true");
    triggers = at(capabilities, "completionProvider.triggerCharacters");
    String agreed = text(capabilities, "positionEncoding");
    encoding = agreed.isEmpty() ? encoding : agreed;
    server.tell("initialized", new JsonObject());
    if (!configuration.isEmpty()) {
      server.tell("workspace/didChangeConfiguration", json("{settings: %s}", configuration));
    }
    return this;
  }

  String encoding() {
    return encoding;
  }

  TestEditor awaitReady() {
    eventually(
        () -> assertThat(text(status(), "ready")).as("%s", server.shown()).isEqualTo("true"));
    return this;
  }

  JsonElement status() {
    return server.ask("dotrank/status", new JsonObject());
  }

  String uri(String file) {
    return root.resolve(file).toUri().toString();
  }

  /** Opens a snippet, and returns the params of a request at its cursor. */
  JsonObject open(String uri, String snippet) {
    server.tell(
        "textDocument/didOpen",
        json(
            "{textDocument: {uri: %s, languageId: 'python', version: %s, text: %s}}",
            uri, ++version, snippet.replace(CURSOR, "")));
    return cursorIn(uri, snippet);
  }

  /**
   * Has pyrefly read these modules, so that it auto-imports from them. The file stays open, since
   * pyrefly may forget what it read for one that came and went during a recheck. It exports nothing
   * and lies in a hidden folder, which dotrank does not index.
   */
  void keepImported(String imports) {
    open(uri(".imported/modules.py"), imports + "__all__ = []\n");
  }

  void change(String uri, JsonObject... changes) {
    server.tell(
        "textDocument/didChange",
        json(
            "{textDocument: {uri: %s, version: %s}, contentChanges: %s}", uri, ++version, changes));
  }

  void closeFile(String uri) {
    server.tell("textDocument/didClose", json("{textDocument: {uri: %s}}", uri));
  }

  static JsonObject edit(int line, int column, int endLine, int endColumn, String text) {
    return json(
        "{range: {start: {line: %s, character: %s}, end: {line: %s, character: %s}}, text: %s}",
        line, column, endLine, endColumn, text);
  }

  JsonObject cursorIn(String uri, String snippet) {
    String above = snippet.substring(0, Math.max(0, snippet.indexOf(CURSOR)));
    List<String> lines = List.of(above.split("\r\n|\r|\n", -1));
    String before = lines.get(lines.size() - 1);
    int column =
        switch (encoding) {
          case "utf-8" -> before.getBytes(UTF_8).length;
          case "utf-32" -> before.codePointCount(0, before.length());
          default -> before.length();
        };
    return json(
        "{textDocument: {uri: %s}, position: {line: %s, character: %s}}",
        uri, lines.size() - 1, column);
  }

  ShownMenu complete(JsonObject cursor) {
    return new ShownMenu(server.ask("textDocument/completion", cursor));
  }

  /** The menu that the character before the cursor opens: none, unless it is a trigger. */
  ShownMenu trigger(JsonObject cursor, String character) {
    if (!triggers.isJsonArray()
        || !triggers.getAsJsonArray().contains(new JsonPrimitive(character))) {
      return new ShownMenu(JsonNull.INSTANCE);
    }
    JsonObject params = cursor.deepCopy();
    params.add("context", json("{triggerKind: 2, triggerCharacter: %s}", character));
    return complete(params);
  }

  /** The item itself, if the analyzer resolves none. */
  JsonElement resolve(JsonObject item) {
    return resolves ? server.ask("completionItem/resolve", item) : item;
  }

  void pushSettings(String dotrankSection) {
    server.tell(
        "workspace/didChangeConfiguration",
        json("{settings: {dotrank: %s}}", json(dotrankSection)));
  }

  /** The menu at the cursor of a snippet, which is open only meanwhile. */
  ShownMenu menuAt(String snippet) {
    return menuAt(uri("main.py"), snippet);
  }

  ShownMenu menuAt(String uri, String snippet) {
    ShownMenu menu = complete(open(uri, snippet));
    closeFile(uri);
    return menu;
  }

  /** Ends the session as the protocol has it, and returns the exit status. */
  int quit() {
    server.ask("shutdown", new JsonObject());
    server.write("{\"jsonrpc\":\"2.0\",\"method\":\"exit\"}");
    server.wire.hangUp();
    return server.exitStatus();
  }

  @Override
  public void close() {
    server.close();
  }

  /** Leaves {@code script/} requests for the test to answer. */
  private Optional<JsonElement> answer(JsonObject request) {
    String method = text(request, "method");
    if (!method.equals("workspace/configuration")) {
      return method.startsWith("script/") ? Optional.empty() : Optional.of(JsonNull.INSTANCE);
    }
    var values = new JsonArray();
    for (JsonElement item : at(request, "params.items").getAsJsonArray()) {
      values.add(at(configuration, text(item, "section")));
    }
    return Optional.of(values);
  }
}
