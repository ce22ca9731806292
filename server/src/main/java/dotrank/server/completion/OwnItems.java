package dotrank.server.completion;

import dotrank.bridge.items.OfferedItem;
import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.text.PositionEncoding;
import dotrank.bridge.text.Text;
import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.Completion;
import dotrank.server.document.DocumentPosition;
import dotrank.server.items.EditorProfile;
import dotrank.server.items.StarPlacement;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionItemLabelDetails;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Makes the items that dotrank adds to a menu at one cursor. */
public record OwnItems(DocumentPosition cursor, PositionEncoding encoding) {
  private static final String GUESS = "guess";
  private static final JsonSlice DATA = JsonSlice.EMPTY.with("dotrank", JsonSlice.of(GUESS));

  /** The rest of a word, and the sign of a keyword argument. */
  private static final Pattern HAS_SIGN =
      Pattern.compile("\\w* *=(?!=)", Pattern.UNICODE_CHARACTER_CLASS);

  /** In characters: longer than the rest of any word. */
  private static final int LOOK_AHEAD = 200;

  private static final Pattern WORD = Pattern.compile("\\w+", Pattern.UNICODE_CHARACTER_CLASS);
  private static final Pattern NEEDS_NO_ESCAPE = Pattern.compile("[^'\"\\\\\\n]+");

  /** Whether dotrank made this item, so that the analyzer does not know it. */
  public static boolean isOwn(JsonSlice item) {
    return item.get("data", "dotrank").is(GUESS);
  }

  /** For this place of the menu. A method's {@code signature} is inserted with it. */
  OfferedItem at(RankedList ranked, int place, String signature, EditorProfile editor) {
    AnalyzerItem word = ranked.itemAt(place);
    Completion.Kind kind = ranked.completion().kind();
    var item = new CompletionItem(word.name() + (word.keywordArgument() ? "=" : ""));
    item.setKind(kindOf(word, kind));
    boolean vouched = ranked.suggestions().get(place).index() >= 0 && signature.isEmpty();
    String more = word.importedFrom().isEmpty() ? signature : importOf(word);
    String mark = vouched ? "parameter" : GUESS;
    item.setDetail(more.isEmpty() ? mark : mark + ": " + more);
    if (editor.star() == StarPlacement.IN_LABEL_DETAILS) {
      // Such editors show the detail for the selected item only.
      var details = new CompletionItemLabelDetails();
      details.setDetail(more.isEmpty() ? null : signature.isEmpty() ? " (" + more + ")" : more);
      details.setDescription(mark);
      item.setLabelDetails(details);
    }
    if (kind != Completion.Kind.MEMBER) {
      addEdits(item, word, ranked, signature);
    }
    return new OfferedItem(JsonSlice.of(item).with("data", DATA));
  }

  /**
   * An analyzer's item, made to insert only its name where it would else double something: the sign
   * of a keyword argument, a quote, or the part of a key before its hyphen. Empty if it needs none.
   */
  Optional<OfferedItem> mended(OfferedItem item, AnalyzerItem word, RankedList ranked) {
    boolean inString = ranked.completion().kind() == Completion.Kind.STRING;
    if (!(inString
        ? needsRange(item, word.name(), ranked.prefix())
        : word.keywordArgument() && signFollows())) {
      return Optional.empty();
    }
    JsonSlice name = JsonSlice.of(word.name());
    Range typed = between(cursor.offset() - ranked.prefix().length(), cursor.offset());
    // The label stays, since Jedi resolves an item by it.
    return Optional.of(
        item.rewritten(
            json ->
                json.with("filterText", name)
                    .with("insertText", name)
                    .with("insertTextFormat", JsonSlice.of(InsertTextFormat.PlainText.getValue()))
                    .with("textEdit", JsonSlice.of(new TextEdit(typed, word.name())))));
  }

  /**
   * Not a plain word that comes without quotes. In a quoted annotation, an analyzer's name stands
   * only for what follows the last dot.
   */
  private static boolean needsRange(OfferedItem item, String name, String typed) {
    return !(item.hasLabel(name) && WORD.matcher(name).matches())
        && NEEDS_NO_ESCAPE.matcher(name).matches()
        && (typed.indexOf('.') < 0 || name.regionMatches(true, 0, typed, 0, typed.length()));
  }

  private boolean signFollows() {
    Text text = cursor.document().text();
    int end = Math.min(text.length(), cursor.offset() + LOOK_AHEAD);
    return HAS_SIGN.matcher(text.between(cursor.offset(), end)).lookingAt();
  }

  /** The range is given, because an editor's idea of a word may end at a hyphen or take a quote. */
  private void addEdits(
      CompletionItem item, AnalyzerItem word, RankedList ranked, String signature) {
    int start = cursor.offset() - ranked.prefix().length();
    boolean needsSign = word.keywordArgument() && !signFollows();
    String inserted = word.name() + (needsSign ? "=" : "") + signature;
    if (!word.importedFrom().isEmpty()) {
      String text = cursor.document().text().content();
      String line = importOf(word) + (text.contains("\r\n") ? "\r\n" : "\n");
      int at = importOffset(ranked.completion(), text);
      if (at < start) {
        item.setAdditionalTextEdits(List.of(new TextEdit(between(at, at), line)));
      } else {
        inserted = line + inserted; // Two edits may not start at one place.
      }
    }
    item.setFilterText(word.name());
    item.setInsertTextFormat(InsertTextFormat.PlainText);
    item.setTextEdit(Either.forLeft(new TextEdit(between(start, cursor.offset()), inserted)));
  }

  /** An edit stays in the cursor's cell, below its magic. */
  private int importOffset(Completion completion, String text) {
    int inCell = completion.importOffset() - (cursor.offsetInCode() - cursor.offset());
    return Math.max(inCell, text.startsWith("%%") ? text.indexOf('\n') + 1 : 0);
  }

  private Range between(int start, int end) {
    Text text = cursor.document().text();
    return new Range(text.positionOf(start, encoding), text.positionOf(end, encoding));
  }

  private static String importOf(AnalyzerItem alias) {
    return "import " + alias.importedFrom() + " as " + alias.name();
  }

  /** Editors may hide Text with the document's words, and add brackets to a Method. */
  private static CompletionItemKind kindOf(AnalyzerItem word, Completion.Kind kind) {
    if (word.kind() != 0 && kind != Completion.Kind.MEMBER && kind != Completion.Kind.DEFINITION) {
      return CompletionItemKind.forValue(word.kind());
    }
    return switch (kind) {
      case MEMBER -> CompletionItemKind.Property;
      case STRING -> CompletionItemKind.Value;
      default -> CompletionItemKind.Variable;
    };
  }
}
