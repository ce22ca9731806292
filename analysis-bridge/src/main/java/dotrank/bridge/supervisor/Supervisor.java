package dotrank.bridge.supervisor;

import static org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode.RequestCancelled;
import static org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode.RequestFailed;

import dotrank.bridge.analyzer.Analyzer;
import dotrank.bridge.analyzer.AnalyzerProcess;
import dotrank.bridge.analyzer.ErrorOutput;
import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Daemons;
import dotrank.bridge.rpc.Frame;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.rpc.RequestId;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/**
 * Makes an analyzer look like one that never fails: every request gets exactly one answer, and a
 * dead or hung process is replaced by one that has been told all that it knew.
 *
 * <p>All methods but {@link #stop} and {@link #state} must be called under the session lock.
 */
public final class Supervisor {
  /**
   * The side that faces the editor. All methods but {@link #awaitRoom} are called under the session
   * lock.
   */
  public interface Listener {
    void deliver(Message message);

    /** Shows a line to the user. */
    void tell(MessageType type, String text);

    /** The same, unless this topic has come up before. */
    void tellOnce(String topic, MessageType type, String text);

    /** The notifications that would open every document as it is now. */
    List<Message> openDocuments();

    /** {@link Supervisor#state} has changed. */
    void stateChanged();

    /** The first start failed. The editor has its answer, and the session is over. */
    void failedToStart();

    /** Blocks while the editor is too far behind with reading. */
    void awaitRoom();
  }

  /** How the analyzer is doing, as the user should see it. An orderly shutdown is no change. */
  public enum State {
    STARTING,
    RUNNING,
    RESTARTING,
    /** It has failed, and will not be started again. */
    STOPPED
  }

  private enum Phase {
    STARTING,
    RUNNING,
    RESTARTING,
    /** The editor has asked for a shutdown, so an exit is not followed by a restart. */
    CLOSING,
    ENDED
  }

  /** Editors drop such an answer quietly. VS Code shows an error for each {@code RequestFailed}. */
  private static final ResponseErrorCode DROPPED = ResponseErrorCode.ContentModified;

  private static final String NO_MORE_RESTARTS =
      "; after "
          + RestartPolicy.MAX_CRASHES_IN_A_ROW
          + " failures in a row dotrank has stopped restarting it."
          + " Run `dotrank doctor`, then restart the language server";

  private final Analyzer analyzer;
  private final Optional<Path> python;
  private final SessionLock lock;
  private final Listener editor;
  private final Timeouts timeouts;
  private final HandshakeReplay handshake;
  private final Watchdog watchdog;
  private final RestartPolicy restarts;
  private final EditorRequests editorRequests = new EditorRequests();
  private final AnalyzerRequests analyzerRequests = new AnalyzerRequests();
  private final ClientRegistrations registrations = new ClientRegistrations();
  private final Backlog backlog = new Backlog();

  /** Completes once the session is closing and nothing more is to be expected of the analyzer. */
  private final CompletableFuture<Boolean> settled = new CompletableFuture<>();

  private Phase phase = Phase.STARTING;
  private volatile State state = State.STARTING;
  private String endReason = "the session has ended";
  private volatile @Nullable Run run;

  /** For the session that this {@code initialize} request opens. */
  public Supervisor(
      Analyzer analyzer,
      Optional<Path> python,
      Message initialize,
      SessionLock lock,
      Listener editor) {
    this(analyzer, python, initialize, lock, editor, Timeouts.DEFAULT);
  }

  Supervisor(
      Analyzer analyzer,
      Optional<Path> python,
      Message initialize,
      SessionLock lock,
      Listener editor,
      Timeouts timeouts) {
    this.analyzer = analyzer;
    this.python = python;
    this.handshake = new HandshakeReplay(analyzer, initialize);
    this.lock = lock;
    this.editor = editor;
    this.timeouts = timeouts;
    this.restarts = new RestartPolicy(timeouts.firstRestart());
    this.watchdog = new Watchdog(lock, timeouts, this::warnOfSilence, this::killForSilence);
  }

  /** Starts the analyzer and sends it the {@code initialize} request. */
  public void start() {
    editorRequests.open(handshake.initialize().id(), "initialize");
    launch(handshake.initialize());
  }

  public State state() {
    return state;
  }

  /** Takes any later message from the editor. */
  public void send(Message message) {
    if (message.isResponse()) {
      answer(message);
    } else if (message.isRequest()) {
      request(message);
    } else {
      forward(handshake.note(message));
      if (message.method().equals("workspace/didChangeConfiguration")) {
        restartIfOutdated();
      } else if (message.method().equals("$/cancelRequest")) {
        RequestId id = RequestId.of(message.params().get("id"));
        lock.takeAfter(
            timeouts.cancellation(),
            () -> answerInstead(Message.errorResponse(id, RequestCancelled, "cancelled")));
      }
    }
    updateWaiting();
  }

  /** Ends the analyzer, politely if it allows. No process and no open request is left. */
  public void stop() {
    lock.take(
        () -> {
          if (phase == Phase.RUNNING) {
            // An analyzer removes its temporary files only on an orderly exit.
            RequestId id = RequestId.fresh();
            editorRequests.ignore(id);
            write(Message.request(id, "shutdown", JsonSlice.MISSING));
          }
          beginClosing();
          updateWaiting();
        });
    settled.completeOnTimeout(false, timeouts.shutdown().toNanos(), TimeUnit.NANOSECONDS).join();
    Run last = run;
    if (last != null) {
      last.process.send(Message.notification("exit", JsonSlice.MISSING));
      last.process.stop();
    }
    lock.take(() -> finish(endReason));
  }

  private void answer(Message answer) {
    Run current = run;
    if (analyzerRequests.removeOrphan(answer.id()) || current == null) {
      return;
    }
    Message request = analyzerRequests.answered(answer.id()).orElse(null);
    if (request == null) {
      current.process.send(answer);
    } else {
      Message renamed = request.id().equals(answer.id()) ? answer : answer.withId(request.id());
      current.process.answer(request, handshake.amendAnswer(request, renamed));
    }
  }

  private void request(Message request) {
    editorRequests.open(request.id(), request.method());
    if (request.method().equals("shutdown")) {
      beginClosing();
      lock.takeAfter(
          timeouts.shutdown(), () -> answerInstead(Message.response(request.id(), Message.NULL)));
    }
    if (phase == Phase.ENDED) {
      failOpenRequests(RequestFailed, endReason);
    } else {
      forward(request);
    }
  }

  private void forward(Message message) {
    if (phase != Phase.RESTARTING) {
      write(message);
    } else if (!backlog.add(message)) {
      failOpenRequests(DROPPED, analyzer.name() + " is restarting");
      backlog.reset(replayedState());
    }
  }

  private void write(Message message) {
    Run current = run;
    if (current != null) {
      current.process.send(message);
    }
  }

  private void launch(Message initialize) {
    var started =
        new Run(new AnalyzerProcess(analyzer, python, initialize.params()), initialize.id());
    run = started;
    watchdog.reset();
    started.process.send(initialize);
    started.process.start(Optional.empty(), started);
    updateWaiting();
  }

  private void received(Run from, Message message) {
    registrations.note(message);
    if (message.isRequest()) {
      editor.deliver(analyzerRequests.asked(message));
    } else if (message.method().equals("$/cancelRequest")) {
      editor.deliver(analyzerRequests.cancelled(message));
    } else if (!message.isResponse()) {
      editor.deliver(message);
    } else {
      from.answers++;
      if (editorRequests.answered(message.id())) {
        editor.deliver(message);
      }
      if (message.id().equals(from.initializeId)) {
        initialized(from, message);
      }
    }
  }

  private void initialized(Run from, Message answer) {
    if (phase != Phase.STARTING && phase != Phase.RESTARTING) {
      return;
    }
    if (answer.isError()) {
      from.process.abort("refused to start (" + ErrorOutput.quotable(answer.errorText()) + ")");
    } else {
      phase = Phase.RUNNING;
      report(State.RUNNING);
      backlog.drain().forEach(this::write);
      restartIfOutdated();
    }
  }

  private void damaged(Run from, Frame frame) {
    if (frame instanceof Frame.Stray stray) {
      editor.tellOnce(
          "stray output",
          MessageType.Warning,
          "%s printed \"%s\" on its standard output, where only messages belong; that is skipped"
              .formatted(analyzer.name(), ErrorOutput.quotable(stray.text())));
    } else if (frame instanceof Frame.Refused refused) {
      String problem = analyzer.name() + " sent " + refused.reason();
      editor.tellOnce("refused output", MessageType.Warning, problem + ", which was dropped");
      Message error = Message.errorResponse(refused.id(), refused.code(), problem);
      if (refused.id().equals(RequestId.UNKNOWN)) {
        return;
      }
      if (refused.method().isEmpty()) {
        received(from, error);
      } else {
        write(error);
      }
    }
  }

  private void exited(String problem, Duration lifetime, int answers) {
    run = null;
    analyzerRequests.orphanAll();
    switch (phase) {
      case STARTING -> {
        giveUp(problem + "; " + analyzer.advice());
        editor.failedToStart();
      }
      case RUNNING, RESTARTING -> {
        registrations.undo(analyzerRequests).forEach(editor::deliver);
        restarts
            .afterCrash(lifetime, answers)
            .ifPresentOrElse(
                pause -> restartAfterCrash(pause, problem),
                () -> giveUp(problem + NO_MORE_RESTARTS));
      }
      case CLOSING, ENDED -> finish(problem);
    }
  }

  private void restartAfterCrash(Duration pause, String problem) {
    boolean isFirst = phase == Phase.RUNNING;
    restartAfter(pause, problem);
    if (isFirst) {
      editor.tell(MessageType.Warning, problem + "; restarting it");
    }
  }

  private void restartIfOutdated() {
    Run current = run;
    if (phase == Phase.RUNNING && current != null && handshake.needsRestart()) {
      run = null;
      analyzerRequests.orphanAll();
      registrations.undo(analyzerRequests).forEach(editor::deliver);
      Daemons.start("analyzer-stop", current.process::stop);
      restartAfter(Duration.ZERO, analyzer.name() + " is restarting with another interpreter");
    }
  }

  private void restartAfter(Duration pause, String why) {
    failOpenRequests(DROPPED, why);
    phase = Phase.RESTARTING;
    report(State.RESTARTING);
    // Taken now, so that what the editor sends meanwhile follows on from it exactly.
    backlog.reset(replayedState());
    lock.takeAfter(
        pause,
        () -> {
          if (phase == Phase.RESTARTING) {
            RequestId id = RequestId.fresh();
            editorRequests.ignore(id);
            launch(handshake.initializeAgain(id));
          }
        });
  }

  private void giveUp(String text) {
    editor.tell(MessageType.Error, text);
    report(State.STOPPED);
    finish(text);
  }

  private void report(State reached) {
    if (state != reached) {
      state = reached;
      editor.stateChanged();
    }
  }

  private List<Message> replayedState() {
    List<Message> messages = new ArrayList<>(handshake.notifications());
    messages.addAll(editor.openDocuments());
    return messages;
  }

  private void beginClosing() {
    if (phase == Phase.RESTARTING) {
      finish(endReason);
    } else if (phase != Phase.ENDED) {
      phase = Phase.CLOSING;
    }
  }

  private void finish(String why) {
    phase = Phase.ENDED;
    endReason = why;
    backlog.reset(List.of());
    failOpenRequests(RequestFailed, why);
  }

  private void failOpenRequests(ResponseErrorCode code, String why) {
    for (RequestId id : editorRequests.ids()) {
      boolean isShutdown = editorRequests.methodOf(id).orElseThrow().equals("shutdown");
      answerInstead(
          isShutdown ? Message.response(id, Message.NULL) : Message.errorResponse(id, code, why));
    }
  }

  private void answerInstead(Message answer) {
    if (editorRequests.takeOver(answer.id())) {
      editor.deliver(answer);
      updateWaiting();
    }
  }

  /** Tells the watchdog and {@link #stop} whether an answer is still due. */
  private void updateWaiting() {
    boolean waiting = editorRequests.oldestDue().isPresent() || phase == Phase.RESTARTING;
    watchdog.setWaiting(run != null && waiting);
    if (!waiting && (phase == Phase.CLOSING || phase == Phase.ENDED)) {
      settled.complete(true);
    }
  }

  private void warnOfSilence() {
    editor.tell(
        MessageType.Warning,
        "%s has not answered %s for %d s; it counts as hung after %d s of silence"
            .formatted(
                analyzer.name(),
                editorRequests.oldestDue().orElse("initialize"),
                timeouts.warning().toSeconds(),
                timeouts.hang().toSeconds()));
  }

  private void killForSilence() {
    Run current = run;
    if (current != null) {
      current.process.abort("hung for " + timeouts.hang().toSeconds() + " s");
    }
  }

  /** One process. What it sends after it has been replaced is ignored. */
  private final class Run implements AnalyzerProcess.Listener {
    final AnalyzerProcess process;
    final RequestId initializeId;
    final long startedAt = System.nanoTime();
    int answers;

    Run(AnalyzerProcess process, RequestId initializeId) {
      this.process = process;
      this.initializeId = initializeId;
    }

    @Override
    public void received(Frame frame) {
      editor.awaitRoom();
      whileCurrent(
          () -> {
            if (frame instanceof Frame.Intact intact) {
              watchdog.reset();
              Supervisor.this.received(this, intact.message());
            } else {
              damaged(this, frame);
            }
          });
    }

    @Override
    public void ended(String cause) {
      Duration lifetime = Duration.ofNanos(System.nanoTime() - startedAt);
      whileCurrent(() -> exited(analyzer.name() + " " + cause, lifetime, answers));
    }

    private void whileCurrent(Runnable work) {
      lock.take(
          () -> {
            if (run == this) {
              work.run();
              updateWaiting();
            }
          });
    }
  }
}
