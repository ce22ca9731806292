package dotrank.server.lsp;

import dotrank.bridge.items.Parameters;
import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.rpc.RequestId;
import dotrank.server.document.DocumentPosition;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.jspecify.annotations.Nullable;

/**
 * Asks the analyzer for a call's parameters, since its lists lack many. No menu waits for that: it
 * asks when a bracket or a comma is typed, and else behind a completion request, for the next
 * letter. Analyzers keep their last list for resolving whatever is asked of signatures.
 *
 * <p>Its methods are called under the session lock.
 */
final class SignatureLookahead {
  /**
   * In characters: the blanks before an argument, and the text that tells one call from another.
   */
  private static final int REACH = 200;

  /** The place after a bracket or a comma. */
  private record Argument(String uri, int offset, String before) {
    static Optional<Argument> at(DocumentPosition cursor) {
      String text =
          cursor
              .document()
              .text()
              .between(Math.max(0, cursor.offset() - 2 * REACH), cursor.offset());
      int end = text.length();
      while (end > 0 && Character.isUnicodeIdentifierPart(text.charAt(end - 1))) {
        end--;
      }
      String before = text.substring(0, end).stripTrailing();
      return before.endsWith("(") || before.endsWith(",")
          ? Optional.of(
              new Argument(
                  cursor.document().uri(),
                  cursor.offset() - text.length() + before.length(),
                  before.substring(Math.max(0, before.length() - REACH / 2))))
          : Optional.empty();
    }
  }

  private final Consumer<Message> analyzer;
  private final Set<RequestId> open = new HashSet<>();
  private boolean provided;
  private @Nullable Argument asked;
  private @Nullable RequestId awaited;

  /** Of the argument that was last asked about. The thread that ranks reads it. */
  private AtomicReference<Parameters> answer = new AtomicReference<>(Parameters.NONE);

  SignatureLookahead(Consumer<Message> analyzer) {
    this.analyzer = analyzer;
  }

  void initialized(JsonSlice result) {
    provided = Parameters.areProvided(result);
  }

  /** Asks, if an argument starts at the cursor and nobody has asked about it yet. */
  void ask(DocumentPosition cursor, Position position) {
    Argument argument = provided ? Argument.at(cursor).orElse(null) : null;
    if (argument == null || argument.equals(asked)) {
      return;
    }
    giveWay();
    RequestId id = RequestId.fresh();
    asked = argument;
    awaited = id;
    answer = new AtomicReference<>(Parameters.NONE);
    open.add(id);
    var params =
        new SignatureHelpParams(new TextDocumentIdentifier(cursor.document().uri()), position);
    analyzer.accept(Message.request(id, Parameters.METHOD, JsonSlice.of(params)));
  }

  /** Cancels what is not yet answered, so that a completion need not queue behind it. */
  void giveWay() {
    RequestId id = awaited;
    if (id != null) {
      awaited = null;
      asked = null;
      analyzer.accept(
          Message.notification("$/cancelRequest", JsonSlice.EMPTY.with("id", id.json())));
    }
  }

  /** What will be known of the call at this cursor by the time that it is read. */
  Supplier<Parameters> at(DocumentPosition cursor) {
    return asked != null && Argument.at(cursor).filter(asked::equals).isPresent()
        ? answer::get
        : () -> Parameters.NONE;
  }

  /** Takes any message from the analyzer, and says whether it was an answer to this. */
  boolean takes(Message message) {
    if (open.isEmpty() || !message.isResponse() || !open.remove(message.id())) {
      return false;
    }
    if (Objects.equals(message.id(), awaited)) {
      awaited = null;
      answer.set(Parameters.in(message.result()));
      // pyrefly drops a request at the next edit.
      asked = message.isError() ? null : asked;
    }
    return true;
  }
}
