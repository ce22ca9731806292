package dotrank.bridge.supervisor;

import dotrank.bridge.analyzer.Analyzer;
import dotrank.bridge.analyzer.InterpreterSettings;
import dotrank.bridge.protocol.JsonSlice;
import dotrank.bridge.protocol.Message;
import dotrank.bridge.protocol.RequestId;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What an editor tells an analyzer only once, kept for the analyzer's successors. */
final class HandshakeReplay {
  private final InterpreterSettings interpreter;
  private final Message initialize;
  private final List<Message> notifications = new ArrayList<>();

  HandshakeReplay(Analyzer analyzer, Optional<Path> python, Message initialize) {
    this.interpreter = new InterpreterSettings(analyzer.habits(), python, initialize.params());
    this.initialize = interpreter.amendInitialize(initialize);
  }

  InterpreterSettings interpreter() {
    return interpreter;
  }

  Message initialize() {
    return initialize;
  }

  /** The editor's progress token was spent on the first start. */
  Message initializeAgain(RequestId id) {
    return Message.request(
        id, "initialize", initialize.params().with("workDoneToken", JsonSlice.MISSING));
  }

  /** What to send the analyzer for a notification from the editor. */
  List<Message> pass(Message notification) {
    return switch (notification.method()) {
      case "initialized" -> {
        List<Message> messages = new ArrayList<>(List.of(keepLatest(notification)));
        interpreter.firstChange().map(this::keepLatest).ifPresent(messages::add);
        yield messages;
      }
      case "workspace/didChangeConfiguration" ->
          List.of(keepLatest(interpreter.amendChange(notification)));
      case "$/setTrace" -> List.of(keepLatest(notification));
      case "workspace/didChangeWorkspaceFolders" -> {
        notifications.add(notification);
        yield List.of(notification);
      }
      default -> List.of(notification);
    };
  }

  /** What follows the answer to {@link #initializeAgain}. */
  List<Message> notifications() {
    return List.copyOf(notifications);
  }

  private Message keepLatest(Message notification) {
    notifications.removeIf(kept -> kept.method().equals(notification.method()));
    notifications.add(notification);
    return notification;
  }
}
