package dotrank.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dotrank.bench.TypedWord.Keystroke;
import dotrank.bridge.text.Text;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A language server being timed. The clock stops at an answer's last byte, before it is parsed. */
final class Peer implements AutoCloseable {
  private static final Gson GSON = new Gson();
  private static final String LENGTH = "Content-Length: ";

  /** Before each timed keystroke, so that no process is still busy with the last. */
  private static final int PAUSE_MILLIS = 10;

  record Answer(JsonElement result, double millis) {
    List<JsonObject> items() {
      JsonElement items = result.isJsonObject() ? result.getAsJsonObject().get("items") : result;
      return items != null && items.isJsonArray()
          ? items.getAsJsonArray().asList().stream().map(JsonElement::getAsJsonObject).toList()
          : List.of();
    }
  }

  /** From the start of the process to the answer to {@code initialize}. */
  final double startMillis;

  private final long started = System.nanoTime();
  private final Process process;
  private final InputStream in;
  private final boolean writesLines;
  private final ByteArrayOutputStream unsent = new ByteArrayOutputStream();
  private int lastId;
  private int version;

  Peer(List<String> command, Path root) throws IOException {
    var builder = new ProcessBuilder(command).directory(root.toFile());
    builder.environment().put("VIRTUAL_ENV", Programs.PACKAGES);
    builder.environment().put("DOTRANK_INDEX_CACHE", Workload.INDEX_CACHE.toString());
    process = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    in = new BufferedInputStream(process.getInputStream(), 1 << 16);
    String uri = root.toUri().toString().replaceFirst("/$", "");
    // Diagnostics are to be pulled, and never are: that stops background checking where it can be.
    Answer announced =
        ask(
            "initialize",
            JsonParser.parseString(
                """
            {processId: null, rootUri: '%1$s', workspaceFolders: [{uri: '%1$s', name: 'project'}],
             capabilities: {
               window: {workDoneProgress: true},
               workspace: {configuration: true, workspaceFolders: true},
               textDocument: {
                 diagnostic: {dynamicRegistration: true},
                 inlineCompletion: {},
                 completion: {completionItem: {labelDetailsSupport: true}}}}}
            """
                    .formatted(uri)));
    startMillis = millisSinceStart();
    writesLines = announced.result().toString().contains("inlineCompletionProvider");
    tell("initialized", Map.of());
    flush();
  }

  double millisSinceStart() {
    return (System.nanoTime() - started) / 1e6;
  }

  /** Waits until dotrank has its model and index, and returns how many files that holds. */
  int awaitReady() throws IOException, InterruptedException {
    while (true) {
      JsonObject status = ask("dotrank/status", Map.of()).result().getAsJsonObject();
      if (status.get("ready").getAsBoolean()) {
        return status.get("indexedFiles").getAsInt();
      }
      if (millisSinceStart() > 600_000) {
        throw new IOException("dotrank does not get ready: " + status);
      }
      Thread.sleep(50);
    }
  }

  void open(Path file, String text) throws IOException {
    tell(
        "textDocument/didOpen",
        Map.of(
            "textDocument",
            Map.of("uri", uri(file), "languageId", "python", "version", ++version, "text", text)));
    flush();
  }

  void close(Path file) throws IOException {
    tell("textDocument/didClose", Map.of("textDocument", Map.of("uri", uri(file))));
    flush();
  }

  Answer type(Path file, TypedWord word) throws IOException, InterruptedException {
    return type(file, word.keystrokes(0)).get(0);
  }

  /**
   * Times each edit together with the completion that follows it, and then undoes them all. As an
   * editor does, it asks for ghost text once the menu is there.
   */
  List<Answer> type(Path file, List<Keystroke> keys) throws IOException, InterruptedException {
    List<Answer> answers = new ArrayList<>();
    for (Keystroke key : keys) {
      Thread.sleep(PAUSE_MILLIS);
      answers.add(complete(file, key));
      if (writesLines) {
        lineAfter(file, key);
      }
    }
    for (int i = keys.size() - 1; i >= 0; i--) {
      change(file, keys.get(i).undo());
    }
    flush();
    return answers;
  }

  /** Makes an edit, and asks for the menu after it. */
  Answer complete(Path file, Keystroke key) throws IOException {
    change(file, key.edit());
    return ask(
        "textDocument/completion",
        Map.of("textDocument", Map.of("uri", uri(file)), "position", key.cursor()));
  }

  /** Makes an edit, and asks for the ghost text after it. */
  Answer completeLine(Path file, Keystroke key) throws IOException {
    change(file, key.edit());
    return lineAfter(file, key);
  }

  private Answer lineAfter(Path file, Keystroke key) throws IOException {
    return ask(
        "textDocument/inlineCompletion",
        Map.of("textDocument", Map.of("uri", uri(file)), "position", key.cursor()));
  }

  /** Asks for the menu after an edit that has been made. */
  Answer menuAfter(Path file, Keystroke key) throws IOException {
    return ask(
        "textDocument/completion",
        Map.of("textDocument", Map.of("uri", uri(file)), "position", key.cursor()));
  }

  void edit(Path file, Keystroke key) throws IOException {
    change(file, key.edit());
    flush();
  }

  /** A server that dropped the edits would answer from its cache, and seem far too fast. */
  void requireEditsToArrive(Path file) throws IOException, InterruptedException {
    String code = "class Probe:\n    before = 1\n";
    String typed = "    after = 2\nProbe.";
    open(file, code);
    var key =
        Keystroke.replacing(Text.of(code), code.length(), code.length(), typed, typed.length());
    if (!type(file, List.of(key)).get(0).result().toString().contains("\"after")) {
      throw new IOException("the server did not see an edit");
    }
    close(file);
  }

  /** Sends a request behind what has been told since the last, and repeats it if it is dropped. */
  Answer ask(String method, Object params) throws IOException {
    long sent = 0;
    while (true) {
      queue(Map.of("id", ++lastId, "method", method, "params", params));
      sent = sent == 0 ? System.nanoTime() : sent;
      flush();
      JsonObject message;
      long received;
      do {
        byte[] body = read();
        received = System.nanoTime();
        message = JsonParser.parseString(new String(body, UTF_8)).getAsJsonObject();
      } while (handled(message));
      if (!message.has("error")) {
        return new Answer(message.get("result"), (received - sent) / 1e6);
      }
      if (!message.getAsJsonObject("error").get("code").toString().matches("-3280[012]")) {
        return new Answer(message.get("error"), (received - sent) / 1e6);
      }
    }
  }

  /** The resident memory of the process alone. */
  double megabytes() {
    return megabytes(process.toHandle(), "VmRSS:");
  }

  /** The part of it that no file backs, which the system can neither share nor drop. */
  double anonymousMegabytes() {
    return megabytes(process.toHandle(), "RssAnon:");
  }

  double peakMegabytes() {
    return megabytes(process.toHandle(), "VmHWM:");
  }

  double megabytesWithChildren() {
    return megabytes() + process.descendants().mapToDouble(it -> megabytes(it, "VmRSS:")).sum();
  }

  /** Of the threads that still run. */
  double cpuMillis() throws IOException {
    try (Stream<Path> threads = Files.list(Path.of("/proc/" + process.pid(), "task"))) {
      return threads
          .flatMap(thread -> linesIfThere(thread.resolve("schedstat")))
          .mapToDouble(line -> Long.parseLong(line.split(" ", 2)[0]) / 1e6)
          .sum();
    }
  }

  @Override
  public void close() {
    List<ProcessHandle> children = process.descendants().toList();
    try {
      process.getOutputStream().close();
      process.onExit().completeOnTimeout(process, 2, TimeUnit.SECONDS).join();
    } catch (IOException e) {
      // It has exited already.
    }
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  private static double megabytes(ProcessHandle process, String field) {
    return linesIfThere(Path.of("/proc/" + process.pid(), "status"))
        .filter(line -> line.startsWith(field))
        .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6)
        .sum();
  }

  /** A thread or a child may end at any time. */
  private static Stream<String> linesIfThere(Path file) {
    try {
      return Files.readAllLines(file).stream();
    } catch (IOException ended) {
      return Stream.empty();
    }
  }

  /** Answers a request of the server's with nulls, and says whether this was no response. */
  private boolean handled(JsonObject message) throws IOException {
    if (message.has("method") && message.has("id")) {
      Map<String, Object> response = new HashMap<>(Map.of("id", message.get("id")));
      response.put("result", JsonNull.INSTANCE);
      if (message.get("method").getAsString().equals("workspace/configuration")) {
        int sections = message.getAsJsonObject("params").getAsJsonArray("items").size();
        response.put("result", Collections.nCopies(sections, Map.of()));
      }
      queue(response);
      flush();
    }
    return message.has("method");
  }

  private void change(Path file, Object change) {
    tell(
        "textDocument/didChange",
        Map.of(
            "textDocument",
            Map.of("uri", uri(file), "version", ++version),
            "contentChanges",
            List.of(change)));
  }

  private void tell(String method, Object params) {
    queue(Map.of("method", method, "params", params));
  }

  private void queue(Map<String, Object> fields) {
    var message = new JsonObject();
    // Gson drops nulls, as it should from an edit, but not from JSON that is given as such.
    fields.forEach(
        (name, value) ->
            message.add(name, value instanceof JsonElement json ? json : GSON.toJsonTree(value)));
    message.addProperty("jsonrpc", "2.0");
    byte[] body = message.toString().getBytes(UTF_8);
    unsent.writeBytes((LENGTH + body.length + "\r\n\r\n").getBytes(UTF_8));
    unsent.writeBytes(body);
  }

  private void flush() throws IOException {
    unsent.writeTo(process.getOutputStream());
    unsent.reset();
    process.getOutputStream().flush();
  }

  private byte[] read() throws IOException {
    int length = 0;
    for (String header = readLine(); !header.isEmpty(); header = readLine()) {
      length =
          header.startsWith(LENGTH) ? Integer.parseInt(header.substring(LENGTH.length())) : length;
    }
    byte[] body = new byte[length];
    if (in.readNBytes(body, 0, length) < length) {
      throw new EOFException("the server has exited");
    }
    return body;
  }

  private String readLine() throws IOException {
    var line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        throw new EOFException("the server has exited");
      }
      line.append((char) next);
    }
    return line.toString().strip();
  }

  private static String uri(Path file) {
    return file.toUri().toString();
  }
}
