package dotrank.it;

import static dotrank.it.TestJson.json;
import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;

/** JSON-RPC with a server process. Closing it fails the test if any request got two answers. */
final class Connection implements AutoCloseable {
  final Process process;
  final Wire wire;

  private final Function<JsonObject, Optional<JsonElement>> answers;
  private final CompletableFuture<String> errors;
  private final Thread reader = new Thread(this::read);
  private final AtomicInteger lastId = new AtomicInteger();
  private final Map<String, CompletableFuture<JsonObject>> requests = new ConcurrentHashMap<>();
  private final Queue<String> bodies = new ConcurrentLinkedQueue<>();
  private final Queue<JsonObject> messages = new ConcurrentLinkedQueue<>();
  private final Queue<String> faults = new ConcurrentLinkedQueue<>();

  /** Starts the server. {@code answers} gives the results of its requests, or leaves one open. */
  Connection(Launch launch, Path folder, Function<JsonObject, Optional<JsonElement>> answers) {
    this.process = launch.start(folder);
    this.wire = new Wire(process);
    this.answers = answers;
    this.errors = Launch.collect(process.getErrorStream());
    reader.start();
  }

  /** Repeats assertions until they hold. */
  static void eventually(ThrowingRunnable assertions) {
    Awaitility.await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .atMost(Launch.PATIENCE)
        .untilAsserted(assertions);
  }

  void write(String body) {
    wire.write(Wire.frame(body));
  }

  void tell(String method, JsonObject params) {
    write(json("{jsonrpc: '2.0', method: %s, params: %s}", method, params).toString());
  }

  /** Sends a request and returns its id. */
  int send(String method, JsonObject params) {
    int id = lastId.incrementAndGet();
    requests.put(String.valueOf(id), new CompletableFuture<>());
    JsonObject request = json("{jsonrpc: '2.0', id: %s, method: %s}", id, method);
    if (!method.equals("shutdown")) {
      request.add("params", params);
    }
    write(request.toString());
    return id;
  }

  JsonObject response(int id) {
    return requests
        .get(String.valueOf(id))
        .orTimeout(Launch.PATIENCE.toSeconds(), TimeUnit.SECONDS)
        .join();
  }

  /** The result of a request that must succeed. As editors do, it repeats one that was dropped. */
  JsonElement ask(String method, JsonObject params) {
    JsonObject response = response(send(method, params));
    for (int i = 0; i < 5 && text(response, "error.code").matches("-3280[012]"); i++) {
      response = response(send(method, params));
    }
    assertThat(response.has("error")).as("%s failed: %s", method, response).isFalse();
    return response.get("result");
  }

  /** The text of every message so far. */
  List<String> bodies() {
    return List.copyOf(bodies);
  }

  /** Drops the messages so far, which in a long session would fill the heap. */
  void forget() {
    bodies.clear();
    messages.clear();
  }

  /** The messages so far that have this method; responses have the empty one. */
  List<JsonObject> received(String method) {
    return messages.stream().filter(message -> text(message, "method").equals(method)).toList();
  }

  /** What the user has been shown. */
  List<String> shown() {
    return received("window/showMessage").stream().map(m -> text(m, "params.message")).toList();
  }

  /** Waits for the exit and for the last message. */
  int exitStatus() {
    int status = Launch.exitStatusOf(process);
    eventually(() -> assertThat(reader.isAlive()).isFalse());
    return status;
  }

  /** All of standard error, once the process has ended. */
  String errors() {
    return errors.join();
  }

  @Override
  public void close() {
    List<ProcessHandle> family = process.descendants().toList();
    wire.hangUp();
    try {
      exitStatus();
    } finally {
      process.destroyForcibly();
      family.forEach(ProcessHandle::destroyForcibly);
    }
    assertThat(faults).isEmpty();
  }

  private void read() {
    try {
      wire.readAll(this::take);
    } catch (IOException closed) {
      // The process is gone, which the open requests learn below.
    } catch (RuntimeException e) {
      faults.add(e.toString());
    }
    for (CompletableFuture<JsonObject> request : requests.values()) {
      request.completeExceptionally(new AssertionError("no answer came. " + faults + errors()));
    }
  }

  private void take(String body) {
    bodies.add(body);
    JsonObject message;
    try {
      message = JsonParser.parseString(body).getAsJsonObject();
    } catch (JsonParseException tooDeepForGson) {
      return;
    }
    messages.add(message);
    if (!message.has("method")) {
      CompletableFuture<JsonObject> request = requests.get(String.valueOf(message.get("id")));
      if (request != null && !request.complete(message)) {
        faults.add("a second answer: " + body);
      }
    } else if (message.has("id")) {
      answers.apply(message).ifPresent(result -> answer(message.get("id"), result));
    }
  }

  private void answer(JsonElement id, JsonElement result) {
    try {
      write(json("{jsonrpc: '2.0', id: %s, result: %s}", id, result).toString());
    } catch (UncheckedIOException hungUp) {
      // The test has ended the session meanwhile.
    }
  }
}
