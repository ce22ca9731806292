package dotrank.server.cli;

import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Frame;
import dotrank.bridge.rpc.FrameReader;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.rpc.Outbox;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.List;
import java.util.Map;

/** The rehearsal's analyzer, since a real one may be slow or missing. It has one answer. */
public final class ClassArchiveAnalyzer {
  private ClassArchiveAnalyzer() {}

  public static void main(String[] args) {
    JsonSlice answer =
        JsonSlice.of(Map.of("items", List.of(Map.of("label", "append"), Map.of("label", "sort"))));
    Outbox out = Outbox.open("stand-in", new FileOutputStream(FileDescriptor.out), () -> {});
    var in = new FrameReader(System.in);
    while (in.read() instanceof Frame.Intact frame) {
      if (frame.message().isRequest()) {
        out.send(Message.response(frame.message().id(), answer));
      }
    }
  }
}
