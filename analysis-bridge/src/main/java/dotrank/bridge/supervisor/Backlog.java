package dotrank.bridge.supervisor;

import dotrank.bridge.rpc.FrameReader;
import dotrank.bridge.rpc.Message;
import java.util.ArrayList;
import java.util.List;

/** The messages that wait, in order, while an analyzer restarts. */
final class Backlog {
  /** Not tuned: far more than an editor sends during a restart, so it only bounds memory. */
  private static final int MAX_MESSAGES = 100_000;

  private final List<Message> messages = new ArrayList<>();
  private long bytes;

  /** Starts over with the messages that bring a new analyzer up to date. */
  void reset(List<Message> replayed) {
    messages.clear();
    messages.addAll(replayed);
    bytes = 0;
  }

  /** Adds a message; false if that makes too many. */
  boolean add(Message message) {
    messages.add(message);
    bytes += message.size();
    return bytes <= FrameReader.MAX_MESSAGE_BYTES && messages.size() <= MAX_MESSAGES;
  }

  List<Message> drain() {
    List<Message> all = List.copyOf(messages);
    reset(List.of());
    return all;
  }
}
