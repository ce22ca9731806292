package dotrank.server.lsp;

import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.text.PositionEncoding;
import dotrank.server.document.Document;
import dotrank.server.document.DocumentPosition;
import org.eclipse.lsp4j.CompletionTriggerKind;
import org.eclipse.lsp4j.Position;

/**
 * Recognises a request that prose has set off, such as the full stop that ends a comment. Some
 * analyzers answer it with every name in scope, and Enter would then accept one.
 */
final class CommentTrigger {
  private CommentTrigger() {}

  /** Never for a menu that the user has asked for, if the editor says so. */
  static boolean caused(JsonSlice params, DocumentPosition cursor) {
    int kind = params.get("context", "triggerKind").integer().orElse(0);
    Document document = cursor.document();
    if (kind == CompletionTriggerKind.Invoked.getValue()
        || document.text().length() > RankingWorker.MAX_CODE_LENGTH) {
      return false;
    }
    Position at = document.text().positionOf(cursor.offset(), PositionEncoding.UTF_16);
    String line = document.text().line(at.getLine()).substring(0, at.getCharacter());
    // This runs under the session's lock, so only a line that may hold a comment is lexed.
    return (kind == CompletionTriggerKind.TriggerCharacter.getValue() || line.endsWith("."))
        && line.contains("#")
        && document.source().isInComment(cursor.offset());
  }
}
