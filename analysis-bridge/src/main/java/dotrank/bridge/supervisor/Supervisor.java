package dotrank.bridge.supervisor;

import static org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode.RequestCancelled;
import static org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode.RequestFailed;

import dotrank.bridge.analyzer.Analyzer;
import dotrank.bridge.analyzer.AnalyzerException;
import dotrank.bridge.analyzer.AnalyzerProcess;
import dotrank.bridge.analyzer.ErrorOutput;
import dotrank.bridge.protocol.Frame;
import dotrank.bridge.protocol.JsonSlice;
import dotrank.bridge.protocol.Message;
import dotrank.bridge.protocol.RequestId;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.MessageType;
import org.jspecify.annotations.Nullable;

/**
 * Makes an analyzer look like one that never fails: every request gets exactly one answer, and a
 * dead or hung process is replaced by one that has been told all that it knew.
 *
 * <p>All methods but {@link #stop} must be called in a turn.
 */
public final class Supervisor {
  /** The side that faces the editor. All methods but {@link #awaitRoom} are called in a turn. */
  public interface Listener {
    void deliver(Message message);

    /** Shows a line to the user. */
    void tell(MessageType type, String text);

    /** The same, unless this topic has come up before. */
    void tellOnce(String topic, MessageType type, String text);

    /** The notifications that would open every document as it is now. */
    List<Message> openDocuments();

    /** The first start failed. The editor has its answer, and the session is over. */
    void failedToStart();

    /** Blocks while the editor is too far behind with reading. */
    void awaitRoom();
  }

  private enum Phase {
    STARTING,
    RUNNING,
    RESTARTING,
    /** The editor has asked for a shutdown, so a death is not followed by a restart. */
    CLOSING,
    OVER
  }

  private final Analyzer analyzer;
  private final SessionLock turns;
  private final Listener editor;
  private final Timeouts patience;
  private final HandshakeReplay briefing;
  private final Watchdog watchdog;
  private final RestartPolicy restarts;
  private final EditorRequests editorRequests = new EditorRequests();
  private final AnalyzerRequests analyzerRequests = new AnalyzerRequests();
  private final ClientRegistrations footprint = new ClientRegistrations();
  private final Backlog backlog = new Backlog();

  /** Completes once the session is closing and nothing more is to be expected of the analyzer. */
  private final CompletableFuture<Boolean> settled = new CompletableFuture<>();

  private Phase phase = Phase.STARTING;
  private String whyOver = "the session has ended";
  private volatile @Nullable Run run;

  /** For the session that this {@code initialize} request opens. */
  public Supervisor(
      Analyzer analyzer,
      Optional<Path> python,
      Message initialize,
      SessionLock turns,
      Listener editor) {
    this(
        analyzer, new HandshakeReplay(analyzer, python, initialize), turns, editor, Timeouts.USUAL);
  }

  Supervisor(
      Analyzer analyzer,
      HandshakeReplay briefing,
      SessionLock turns,
      Listener editor,
      Timeouts patience) {
    this.analyzer = analyzer;
    this.briefing = briefing;
    this.turns = turns;
    this.editor = editor;
    this.patience = patience;
    this.restarts = new RestartPolicy(patience.firstRestart());
    this.watchdog = new Watchdog(turns, patience, this::warnOfSilence, this::killForSilence);
  }

  /** Starts the analyzer and sends it the {@code initialize} request. */
  public void start() {
    editorRequests.open(briefing.initialize().id(), "initialize");
    launch(briefing.initialize());
  }

  /** Takes any later message from the editor. */
  public void send(Message message) {
    if (message.isResponse()) {
      analyzerRequests.answered(message, briefing.interpreter()).ifPresent(this::write);
    } else if (message.isRequest()) {
      request(message);
    } else {
      briefing.pass(message).forEach(this::forward);
      if (message.method().equals("$/cancelRequest")) {
        RequestId id = RequestId.of(message.params().get("id"));
        turns.takeAfter(
            patience.cancellation(),
            () -> answerInstead(Message.errorResponse(id, RequestCancelled, "cancelled")));
      }
    }
    review();
  }

  /** Ends the analyzer, politely if it allows. No process and no open request is left. */
  public void stop() {
    turns.take(
        () -> {
          if (phase == Phase.RUNNING) {
            // An analyzer removes its temporary files only on an orderly exit.
            RequestId id = RequestId.fresh();
            editorRequests.ignore(id);
            write(Message.request(id, "shutdown", JsonSlice.MISSING));
          }
          beginClosing();
          review();
        });
    settled.completeOnTimeout(false, patience.shutdown().toNanos(), TimeUnit.NANOSECONDS).join();
    Run last = run;
    if (last != null) {
      last.process.send(Message.notification("exit", JsonSlice.MISSING));
      last.process.stop();
    }
    turns.take(() -> finish(whyOver));
  }

  private void request(Message request) {
    editorRequests.open(request.id(), request.method());
    if (request.method().equals("shutdown")) {
      beginClosing();
      turns.takeAfter(
          patience.shutdown(), () -> answerInstead(Message.response(request.id(), Message.NULL)));
    }
    if (phase == Phase.OVER) {
      failOpenRequests(whyOver);
    } else {
      forward(request);
    }
  }

  private void forward(Message message) {
    if (phase != Phase.RESTARTING) {
      write(message);
    } else if (!backlog.add(message)) {
      failOpenRequests(analyzer.name() + " is restarting");
      backlog.reset(catchUp());
    }
  }

  private void write(Message message) {
    Run current = run;
    if (current != null) {
      current.process.send(message);
    }
  }

  private void launch(Message initialize) {
    try {
      var started =
          new Run(AnalyzerProcess.start(analyzer, briefing.interpreter()), initialize.id());
      run = started;
      started.process.listen(started);
      started.process.send(initialize);
    } catch (AnalyzerException e) {
      died(String.valueOf(e.getMessage()), Duration.ZERO, 0);
    }
    review();
  }

  private void received(Run from, Message message) {
    footprint.note(message);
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
      from.process.noteOffspring();
      backlog.drain().forEach(this::write);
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

  private void died(String problem, Duration lifetime, int answers) {
    run = null;
    analyzerRequests.orphanAll();
    switch (phase) {
      case STARTING -> {
        String text = problem + "; " + analyzer.advice();
        editor.tell(MessageType.Error, text);
        finish(text);
        editor.failedToStart();
      }
      case RUNNING, RESTARTING -> {
        failOpenRequests(problem);
        footprint.erase(analyzerRequests).forEach(editor::deliver);
        restarts
            .afterDeath(lifetime, answers)
            .ifPresentOrElse(pause -> restartAfter(pause, problem), () -> giveUp(problem));
      }
      case CLOSING, OVER -> finish(problem);
    }
  }

  private void restartAfter(Duration pause, String problem) {
    if (phase == Phase.RUNNING) {
      editor.tell(MessageType.Warning, problem + "; restarting it");
    }
    phase = Phase.RESTARTING;
    // Taken now, so that what the editor sends meanwhile follows on from it exactly.
    backlog.reset(catchUp());
    turns.takeAfter(
        pause,
        () -> {
          if (phase == Phase.RESTARTING) {
            RequestId id = RequestId.fresh();
            editorRequests.ignore(id);
            launch(briefing.initializeAgain(id));
          }
        });
  }

  private void giveUp(String problem) {
    String text =
        problem
            + "; after "
            + RestartPolicy.MAX_DEATHS_IN_A_ROW
            + " failures in a row dotrank has stopped restarting it."
            + " Run `dotrank doctor`, then restart the language server";
    editor.tell(MessageType.Error, text);
    finish(text);
  }

  private List<Message> catchUp() {
    List<Message> messages = new ArrayList<>(briefing.notifications());
    messages.addAll(editor.openDocuments());
    return messages;
  }

  private void beginClosing() {
    if (phase == Phase.RESTARTING) {
      finish(whyOver);
    } else if (phase != Phase.OVER) {
      phase = Phase.CLOSING;
    }
  }

  private void finish(String why) {
    phase = Phase.OVER;
    whyOver = why;
    backlog.reset(List.of());
    failOpenRequests(why);
  }

  private void failOpenRequests(String why) {
    for (RequestId id : editorRequests.ids()) {
      boolean isShutdown = editorRequests.methodOf(id).orElseThrow().equals("shutdown");
      answerInstead(
          isShutdown
              ? Message.response(id, Message.NULL)
              : Message.errorResponse(id, RequestFailed, why));
    }
  }

  private void answerInstead(Message answer) {
    if (editorRequests.takeOver(answer.id())) {
      editor.deliver(answer);
      review();
    }
  }

  /** Draws the consequences of whatever has just changed. */
  private void review() {
    boolean owing = editorRequests.oldestDue().isPresent() || phase == Phase.RESTARTING;
    watchdog.setOwing(run != null && owing);
    if (!owing && (phase == Phase.CLOSING || phase == Phase.OVER)) {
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
                patience.warning().toSeconds(),
                patience.hang().toSeconds()));
  }

  private void killForSilence() {
    Run current = run;
    if (current != null) {
      current.process.abort("hung for " + patience.hang().toSeconds() + " s");
    }
  }

  /** One process. What it says after it has been given up for dead is ignored. */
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
              watchdog.heard();
              Supervisor.this.received(this, intact.message());
            } else {
              damaged(this, frame);
            }
          });
    }

    @Override
    public void ended(String cause) {
      Duration lifetime = Duration.ofNanos(System.nanoTime() - startedAt);
      whileCurrent(() -> died(analyzer.name() + " " + cause, lifetime, answers));
    }

    private void whileCurrent(Runnable work) {
      turns.take(
          () -> {
            if (run == this) {
              work.run();
              review();
            }
          });
    }
  }
}
