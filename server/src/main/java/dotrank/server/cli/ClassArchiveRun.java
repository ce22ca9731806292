package dotrank.server.cli;

import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Daemons;
import dotrank.bridge.rpc.Frame;
import dotrank.bridge.rpc.FrameReader;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.rpc.Outbox;
import dotrank.bridge.rpc.RequestId;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;

/**
 * Plays an editor to a server in this process, from {@code initialize} to a menu and ghost text.
 */
public final class ClassArchiveRun {
  private static final String CODE = "names = []\nnames.sort()\nnames";
  private static final Position END = new Position(2, 5);

  private final Outbox out;
  private final FrameReader in;

  private ClassArchiveRun(Outbox out, FrameReader in) {
    this.out = out;
    this.in = in;
  }

  public static void main(String[] args) throws IOException {
    Path project = Files.createTempDirectory("dotrank-rehearsal");
    project.toFile().deleteOnExit();
    Path file = Files.writeString(project.resolve("app.py"), CODE);
    file.toFile().deleteOnExit();
    Pipe toServer = Pipe.open();
    Pipe toEditor = Pipe.open();
    var editor =
        new ClassArchiveRun(
            Outbox.open("rehearsal-out", Channels.newOutputStream(toServer.sink()), () -> {}),
            new FrameReader(Channels.newInputStream(toEditor.source())));
    Daemons.start("rehearsal", () -> editor.play(project, file.toUri().toString()));
    List<String> line =
        List.of(
            "--",
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:-UsePerfData",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            ClassArchiveAnalyzer.class.getName());
    // The other commands need picocli's classes.
    Main.commandLine().parseArgs(Main.withCommand(line));
    System.exit(
        QuickStart.serve(
                line,
                Channels.newInputStream(toServer.source()),
                Channels.newOutputStream(toEditor.sink()))
            .orElseThrow());
  }

  private void play(Path project, String uri) {
    try {
      Map<String, Object> capabilities =
          Map.of(
              "window", Map.of("workDoneProgress", true),
              "workspace", Map.of("configuration", true),
              "textDocument", Map.of("inlineCompletion", Map.of()));
      ask(
          "initialize",
          Map.of("rootUri", project.toUri().toString(), "capabilities", capabilities));
      tell("initialized", Map.of());
      tell(
          "textDocument/didOpen",
          new DidOpenTextDocumentParams(new TextDocumentItem(uri, "python", 1, CODE)));
      tell(
          "textDocument/didChange",
          new DidChangeTextDocumentParams(
              new VersionedTextDocumentIdentifier(uri, 2),
              List.of(new TextDocumentContentChangeEvent(new Range(END, END), "."))));
      var dot = new CompletionParams(new TextDocumentIdentifier(uri), new Position(2, 6));
      // On a slow machine the first list may go out before the model is loaded.
      for (int round = 0; round < 3; round++) {
        ask("textDocument/completion", dot);
      }
      ask("textDocument/inlineCompletion", dot);
      ask("dotrank/status", Map.of());
      ask("shutdown", Map.of());
    } finally {
      out.close();
    }
  }

  private void tell(String method, Object params) {
    out.send(Message.notification(method, JsonSlice.of(params)));
  }

  private void ask(String method, Object params) {
    out.send(Message.request(RequestId.fresh(), method, JsonSlice.of(params)));
    while (in.read() instanceof Frame.Intact frame && !frame.message().isResponse()) {
      if (frame.message().isRequest()) {
        out.send(Message.response(frame.message().id(), Message.NULL));
      }
    }
  }
}
