package dotrank.bridge.analyzer;

import dotrank.bridge.protocol.Daemons;
import dotrank.bridge.protocol.Frame;
import dotrank.bridge.protocol.FrameReader;
import dotrank.bridge.protocol.Message;
import dotrank.bridge.protocol.Outbox;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run of an analyzer: its process, whatever that starts, and its three streams. */
public final class AnalyzerProcess {
  /** Set for every analyzer, so that a dotrank started as one can refuse before it recurses. */
  static final String WRAPPED_VARIABLE = "DOTRANK_WRAPPED";

  private static final Logger log = LoggerFactory.getLogger(AnalyzerProcess.class);
  private static final Duration GRACE = Duration.ofSeconds(1);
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
     * Called once, unless dotrank is exiting. The cause completes a sentence that begins with the
     * analyzer's name.
     */
    void ended(String cause);
  }

  private final Process process;
  private final Outbox input;
  private final ErrorOutput errors;
  private final Set<ProcessHandle> offspring = ConcurrentHashMap.newKeySet();
  private volatile String fault = "";
  private volatile String strayOutput = "";

  private AnalyzerProcess(String name, Process process) {
    this.process = process;
    this.errors = new ErrorOutput(name);
    this.input =
        Outbox.open("to-analyzer", process.getOutputStream(), () -> dropped("closed its input"));
  }

  /** Starts the process. Nothing is read from it before {@link #listen}. */
  public static synchronized AnalyzerProcess start(
      Analyzer analyzer, InterpreterSettings interpreter) throws AnalyzerException {
    if (exiting) {
      throw new AnalyzerException("dotrank is exiting");
    }
    var builder = new ProcessBuilder(analyzer.command());
    builder.environment().put(WRAPPED_VARIABLE, "1");
    interpreter.amendVariables(builder.environment());
    try {
      var started = new AnalyzerProcess(analyzer.name(), builder.start());
      running.add(started);
      log.info("started {} as process {}", analyzer.command(), started.process.pid());
      return started;
    } catch (IOException e) {
      String reason = (e.getCause() == null ? e : e.getCause()).getMessage();
      throw new AnalyzerException(analyzer.name() + " cannot be started (" + reason + ")", e);
    }
  }

  private static synchronized void stopAll() {
    exiting = true;
    List.copyOf(running).parallelStream().forEach(AnalyzerProcess::stop);
  }

  public void listen(Listener listener) {
    Thread reader = Daemons.start("from-analyzer", () -> read(listener));
    Thread errorReader =
        Daemons.start("analyzer-errors", () -> errors.drain(process.getErrorStream()));
    Daemons.start(
        "analyzer-exit",
        () -> {
          process.onExit().join();
          terminate();
          // Its last messages may still be in the pipes, but a stray child can hold these open.
          join(reader);
          join(errorReader);
          running.remove(this);
          if (!exiting) {
            listener.ended(causeOfEnd());
          }
        });
  }

  public void send(Message message) {
    input.send(message);
    if (input.backlog() > MAX_BACKLOG_BYTES) {
      abort("stopped reading its input");
    }
  }

  /** Notes its children now, because they cannot be found once it has died and left them. */
  public void noteOffspring() {
    offspring.removeIf(child -> !child.isAlive());
    if (process.isAlive()) {
      process.descendants().forEach(offspring::add);
    }
  }

  /** Kills it without waiting. The listener is given this cause. */
  public void abort(String cause) {
    if (fault.isEmpty()) {
      fault = cause;
    }
    family().forEach(ProcessHandle::destroyForcibly);
  }

  /** Closes its input and gives it a moment to leave. Nothing of it runs when this returns. */
  public void stop() {
    noteOffspring();
    input.close();
    awaitExit();
    terminate();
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

  private void read(Listener listener) {
    var frames = new FrameReader(process.getInputStream());
    try {
      for (Frame frame = frames.read(); !(frame instanceof Frame.End); frame = frames.read()) {
        if (frame instanceof Frame.Stray stray && strayOutput.isEmpty()) {
          strayOutput = ErrorOutput.quotable(stray.text());
        }
        listener.received(frame);
      }
    } finally {
      dropped("closed its output");
    }
  }

  /** A closed stream usually means that it is exiting, and then its status tells more. */
  private void dropped(String cause) {
    if (!awaitExit()) {
      abort(cause);
    }
  }

  private void terminate() {
    input.close();
    List<ProcessHandle> family = family();
    family.forEach(ProcessHandle::destroy);
    awaitExit();
    family.forEach(ProcessHandle::destroyForcibly);
    awaitExit();
  }

  private List<ProcessHandle> family() {
    noteOffspring();
    return Stream.concat(Stream.of(process.toHandle()), offspring.stream()).toList();
  }

  private String causeOfEnd() {
    String what = fault.isEmpty() ? "exited with status " + process.exitValue() : fault;
    return what + errors.lastWords().map(words -> " (" + words + ")").orElse(strayOutputClause());
  }

  private boolean awaitExit() {
    try {
      return process.waitFor(GRACE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private static void join(Thread thread) {
    try {
      thread.join(GRACE.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
