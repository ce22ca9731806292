package dotrank.bridge.supervisor;

import dotrank.bridge.analyzer.Analyzer;
import dotrank.bridge.analyzer.ZedSettings;
import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.rpc.RequestId;
import java.util.ArrayList;
import java.util.List;

/** What an editor tells an analyzer only once, kept to be sent again after a restart. */
final class HandshakeReplay {
  private final Message initialize;
  private final ZedSettings zed;
  private final List<Message> notifications = new ArrayList<>();
  private JsonSlice sentParams;

  HandshakeReplay(Analyzer analyzer, Message initialize) {
    this.initialize = initialize;
    this.zed = new ZedSettings(analyzer, initialize.params());
    this.sentParams = initialize.params();
  }

  Message initialize() {
    return initialize;
  }

  /** The editor's progress token was spent on the first start. */
  Message initializeAgain(RequestId id) {
    sentParams = zed.amendInitializeParams(initialize.params());
    return Message.request(id, "initialize", sentParams.with("workDoneToken", JsonSlice.MISSING));
  }

  /** Whether the editor has since changed a setting that the analyzer reads only at its start. */
  boolean needsRestart() {
    return !zed.amendInitializeParams(initialize.params()).toString().equals(sentParams.toString());
  }

  /** Notes a notification from the editor, and returns it for the analyzer. */
  Message note(Message notification) {
    return switch (notification.method()) {
      case "initialized", "$/setTrace" -> keepLatest(notification);
      case "workspace/didChangeConfiguration" -> keepLatest(zed.unnest(notification));
      case "workspace/didChangeWorkspaceFolders" -> {
        notifications.add(notification);
        yield notification;
      }
      default -> notification;
    };
  }

  /** The editor's answer to a request from the analyzer, with the settings that it has pushed. */
  Message amendAnswer(Message request, Message answer) {
    return zed.amendAnswer(request, answer);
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
