package dotrank.server.completion;

import static java.nio.charset.StandardCharsets.UTF_8;

import dotrank.bridge.items.OfferedItems;
import dotrank.bridge.items.RangeShift;
import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.json.MalformedMessageException;
import dotrank.bridge.text.PositionEncoding;
import dotrank.runtime.Completion;
import dotrank.runtime.Model;
import dotrank.runtime.Ranking;
import dotrank.runtime.Source;
import dotrank.server.document.Document;
import dotrank.server.document.DocumentPosition;
import dotrank.server.items.EditorProfile;
import dotrank.server.items.StarPlacement;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextDocumentItem;

/**
 * Ranks a made-up list while the analyzer starts. That proves that the model runs, and has the JVM
 * load and compile what the user's first completion would otherwise wait for.
 */
public final class WarmUp {
  /** As many as the usual list of the benchmark has. Each comes with an auto-import. */
  private static final int MEMBERS = 60;

  /** Not tuned: enough for the JVM to compile what runs once for each item. */
  private static final int ROUNDS = 12;

  private static final String METHOD =
      """
          def get_part_#(self, parts: Parts):
              if self.parts: return parts.get(f"{self.get_part_#()}", size=parts.size)
      """;
  private static final String ITEM =
      """
      {"label":"get_part_#","kind":2,"sortText":"#","data":{"line":#},"textEdit":{"newText":"a",
       "range":{"start":{"line":0,"character":0},"end":{"line":0,"character":0}}}},
      {"label":"Part#","additionalTextEdits":[{"newText":"from parts import Part#\\n"}]}
      """;

  private WarmUp() {}

  public static void run(Model model) throws MalformedMessageException {
    JsonSlice.EMPTY.as(DidChangeTextDocumentParams.class);
    JsonSlice.EMPTY.as(CompletionParams.class);
    String code = "import os\nclass Whole(Base):\n" + numbered(METHOD, "") + "        len(self.";
    byte[] list = ("{\"items\":[" + numbered(ITEM, ",") + "]}").getBytes(UTF_8);
    Source source = Source.of(code);
    for (int round = 0; round < ROUNDS; round++) {
      source = source.replace(code.length() - 1, code.length(), ".");
      boolean atName = round % 3 == 2 && model.ranks(Completion.Kind.ARGUMENT);
      Completion completion =
          source.completionAt(code.length() - (atName ? "self.".length() : 0)).orElseThrow();
      var menu =
          new MenuWriter(
              ServerSettings.UNSET,
              round % 2 == 0
                  ? EditorProfile.of(JsonSlice.EMPTY)
                  : new EditorProfile(StarPlacement.IN_LABEL_DETAILS, true, false),
              0);
      OfferedItems offered = OfferedItems.in(round == 0 ? JsonSlice.EMPTY : JsonSlice.parse(list));
      Ranking ranking = model.prepare(completion);
      ranking.workAhead();
      boolean later = round % 4 == 3;
      var document = Document.of(new TextDocumentItem("untitled:warm-up", "python", 1, code));
      var cursor = new DocumentPosition(document, completion.start(), List.of(), Optional.empty());
      var own = new OwnItems(cursor, PositionEncoding.UTF_16);
      menu.rank(offered, completion, ranking, Extras.NONE)
          .flatMap(ranked -> later ? ranked.narrowedTo("g") : Optional.of(ranked))
          .ifPresent(
              ranked ->
                  menu.write(
                      offered,
                      ranked,
                      later ? new RangeShift(new Position(), 1) : RangeShift.NONE,
                      own));
    }
  }

  private static String numbered(String template, String between) {
    return IntStream.range(0, MEMBERS)
        .mapToObj(i -> template.replace("#", Integer.toString(i)))
        .collect(Collectors.joining(between));
  }
}
