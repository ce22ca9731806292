package dotrank.bridge.analyzer;

import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Daemons;
import dotrank.bridge.rpc.Frame;
import dotrank.bridge.rpc.FrameReader;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.rpc.Outbox;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One run of an analyzer: its process, its three streams and its Python environment. Only {@link
 * #stop} blocks; starting, writing and killing happen on threads of its own.
 */
public final class AnalyzerProcess {
  /** Set for every analyzer, so that a dotrank started as one can refuse before it recurses. */
  static final String WRAPPED_VARIABLE = "DOTRANK_WRAPPED";

  private static final Logger log = LoggerFactory.getLogger(AnalyzerProcess.class);

  /** Room for the largest message while another such is being written. */
  private static final long MAX_BACKLOG_BYTES = 2L * FrameReader.MAX_MESSAGE_BYTES;

  private static final Set<AnalyzerProcess> running = ConcurrentHashMap.newKeySet();

  private static volatile boolean exiting;

  static {
    // Covers Ctrl-C and SIGTERM.
    Runtime.getRuntime().addShutdownHook(new Thread(AnalyzerProcess::stopAll));
  }

  /** Hears from the process, on the process's own threads. */
  public interface Listener {
    /** Anything but the end of the stream. */
    void received(Frame frame);

    /**
     * Called once, also if it could not be started, unless dotrank is exiting. The cause completes
     * a sentence that begins with the analyzer's name.
     */
    void ended(String cause);
  }

  private final Analyzer analyzer;
  private final InterpreterSettings settings;
  private final Outbox input = new Outbox();
  private final ErrorOutput errors;
  private final CompletableFuture<Optional<ProcessTree>> started = new CompletableFuture<>();
  private final AtomicReference<@Nullable String> fault = new AtomicReference<>();
  private volatile String strayOutput = "";

  /**
   * Messages can be sent at once; they wait for {@link #start}.
   *
   * @param python the interpreter that the user named
   */
  public AnalyzerProcess(Analyzer analyzer, Optional<Path> python, JsonSlice initializeParams) {
    this.analyzer = analyzer;
    this.settings = new InterpreterSettings(analyzer, python, initializeParams, System.getenv());
    this.errors = new ErrorOutput(analyzer.name());
  }

  /** Starts the process in this folder, or else in the current one. */
  public void start(Optional<Path> folder, Listener listener) {
    running.add(this);
    Daemons.start(
        "analyzer-process",
        () -> {
          String cause = runToEnd(folder, listener);
          settings.close();
          running.remove(this);
          if (!exiting) {
            listener.ended(cause);
          }
        });
  }

  /** Sends a message, with the interpreter added if it carries settings. */
  public void send(Message message) {
    input.sendLater(() -> settings.amend(message), message.size());
    checkBacklog();
  }

  /** Sends the answer to one of its requests, with the interpreter added if it asked for that. */
  public void answer(Message request, Message answer) {
    input.sendLater(() -> List.of(settings.amendAnswer(request, answer)), answer.size());
    checkBacklog();
  }

  /** Kills it. The listener is given the first cause. */
  public void abort(String cause) {
    if (fault.compareAndSet(null, cause)) {
      Daemons.start("analyzer-kill", () -> started.join().ifPresent(ProcessTree::kill));
    }
  }

  /** Closes its input and gives it a moment to leave. Nothing of it is left when this returns. */
  public void stop() {
    Optional<ProcessTree> tree = started.join();
    tree.ifPresent(ProcessTree::noteDescendants);
    input.close();
    tree.ifPresent(ProcessTree::awaitExit);
    tree.ifPresent(ProcessTree::terminate);
    settings.close();
  }

  /** The first thing other than a message that it printed on its standard output. */
  public Optional<String> strayOutput() {
    return Optional.of(strayOutput).filter(text -> !text.isEmpty());
  }

  /** The same, as a clause to add to a complaint. */
  public String strayOutputClause() {
    return strayOutput()
        .map(text -> " after printing \"" + text + "\" where protocol messages belong")
        .orElse("");
  }

  private static void stopAll() {
    exiting = true;
    List.copyOf(running).parallelStream().forEach(AnalyzerProcess::stop);
  }

  private void checkBacklog() {
    if (input.backlog() > MAX_BACKLOG_BYTES) {
      abort("stopped reading its input");
    }
  }

  /** Returns the cause of its end. */
  private String runToEnd(Optional<Path> folder, Listener listener) {
    Process process;
    try {
      process = spawn(folder);
    } catch (IOException | RuntimeException e) {
      started.complete(Optional.empty());
      return "cannot be started (" + (e.getCause() == null ? e : e.getCause()).getMessage() + ")";
    }
    var tree = new ProcessTree(process);
    started.complete(Optional.of(tree));
    log.info("started {} as process {}", analyzer.command(), process.pid());
    input.start("to-analyzer", process.getOutputStream(), () -> dropped(tree, "closed its input"));
    Thread reader = Daemons.start("from-analyzer", () -> read(process, tree, listener));
    Thread errorReader =
        Daemons.start("analyzer-errors", () -> errors.drain(process.getErrorStream()));

    process.onExit().join();
    input.close();
    tree.terminate();
    // Its last messages may still be in the pipes, but a stray child can hold these open.
    Daemons.join(reader, ProcessTree.GRACE);
    Daemons.join(errorReader, ProcessTree.GRACE);
    String what =
        Objects.requireNonNullElse(fault.get(), "exited with status " + process.exitValue());
    return what + errors.likelyCause().map(line -> " (" + line + ")").orElse(strayOutputClause());
  }

  private Process spawn(Optional<Path> folder) throws IOException {
    if (exiting) {
      throw new IOException("dotrank is exiting");
    }
    var builder = new ProcessBuilder(analyzer.command());
    builder.environment().put(WRAPPED_VARIABLE, "1");
    settings.amendVariables(builder.environment());
    if (folder.isPresent()) {
      builder.directory(folder.get().toFile());
      builder.environment().computeIfPresent("PYTHONPATH", (name, list) -> absolute(list));
    }
    return builder.start();
  }

  /** A list of folders that means the same from any other folder. */
  private static String absolute(String list) {
    return Stream.of(list.split(File.pathSeparator, -1))
        .map(entry -> entry.isEmpty() ? entry : new File(entry).getAbsolutePath())
        .collect(Collectors.joining(File.pathSeparator));
  }

  private void read(Process process, ProcessTree tree, Listener listener) {
    var frames = new FrameReader(process.getInputStream());
    boolean answered = false;
    try {
      for (Frame frame = frames.read(); !(frame instanceof Frame.End); frame = frames.read()) {
        if (frame instanceof Frame.Stray stray && strayOutput.isEmpty()) {
          strayOutput = ErrorOutput.quotable(stray.text());
        } else if (!answered && frame instanceof Frame.Intact it && it.message().isResponse()) {
          // By its first answer, a wrapper script has started the real server.
          answered = true;
          tree.noteDescendants();
        }
        listener.received(frame);
      }
    } finally {
      dropped(tree, "closed its output");
    }
  }

  /** A closed stream usually means that it is exiting, and then its status tells more. */
  private void dropped(ProcessTree tree, String cause) {
    if (!tree.awaitExit()) {
      abort(cause);
    }
  }
}
