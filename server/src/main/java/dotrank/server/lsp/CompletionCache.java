package dotrank.server.lsp;

import dotrank.bridge.items.OfferedItems;
import dotrank.bridge.items.RangeShift;
import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.text.PositionEncoding;
import dotrank.bridge.text.Text;
import dotrank.server.completion.CachedList;
import dotrank.server.document.DocumentPosition;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.eclipse.lsp4j.Position;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the analyzer's last list while a word is typed, as the editor would have if dotrank had not
 * marked it incomplete. Only the last: jedi, pylsp and zuban resolve the items of no other.
 */
final class CompletionCache {
  /**
   * Bounds how long a change that no message reports, such as an installed package, goes unseen.
   * Not tuned: longer than a look at the menu takes.
   */
  static final Duration MAX_AGE = Duration.ofSeconds(30);

  /** A list that still holds, and the letters that have been typed since it was asked for. */
  record Hit(Kept kept, String letters, RangeShift shift) {}

  /** A list, with the items as the analyzer sent them. */
  record Kept(CachedList list, OfferedItems items) {}

  private static final class Entry {
    final DocumentPosition askedAt;
    final long askedAtNanos;
    int lastOffset;

    /** Set by the thread that ranks. */
    volatile @Nullable Kept kept;

    Entry(DocumentPosition askedAt, long askedAtNanos) {
      this.askedAt = askedAt;
      this.askedAtNanos = askedAtNanos;
      this.lastOffset = askedAt.offset();
    }
  }

  private final LongSupplier nanoTime;
  private @Nullable Entry entry;

  CompletionCache(LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
  }

  /** Notes that the analyzer is asked here. Any thread may hand its list to what this returns. */
  Consumer<Kept> expect(DocumentPosition cursor) {
    var expected = new Entry(cursor, nanoTime.getAsLong());
    entry = expected;
    return kept -> expected.kept = kept;
  }

  /**
   * The analyzer's list for this cursor, if only the word has changed since it was asked.
   *
   * @param retriggered whether the editor says that it asks because its list was incomplete.
   *     Otherwise a second request at one place is the user's wish for a fresh list.
   */
  Optional<Hit> listAt(DocumentPosition cursor, boolean retriggered, PositionEncoding encoding) {
    Entry last = entry;
    Kept kept = last == null ? null : last.kept;
    if (last == null
        || kept == null
        || (cursor.offset() == last.lastOffset && !retriggered)
        || nanoTime.getAsLong() - last.askedAtNanos > MAX_AGE.toNanos()) {
      return Optional.empty();
    }
    Optional<String> letters = cursor.typedSince(last.askedAt).filter(kept.list()::covers);
    if (letters.isEmpty()) {
      return Optional.empty();
    }
    last.lastOffset = cursor.offset();
    Text text = cursor.document().text();
    Position before = text.positionOf(last.askedAt.offset(), encoding);
    int columns = text.positionOf(cursor.offset(), encoding).getCharacter() - before.getCharacter();
    return Optional.of(new Hit(kept, letters.get(), new RangeShift(before, columns)));
  }

  /** Whether the analyzer is likely to be spared a request here. */
  boolean covers(DocumentPosition cursor) {
    Entry last = entry;
    Kept kept = last == null ? null : last.kept;
    return last != null
        && kept != null
        && cursor.typedSince(last.askedAt).filter(kept.list()::covers).isPresent();
  }

  /** Takes any message from the editor, and forgets the list if the analyzer's may now differ. */
  void follow(Message message) {
    if (entry != null && mayChangeMembers(message, entry.askedAt.document().uri())) {
      clear();
    }
  }

  void clear() {
    entry = null;
  }

  /** Edits of the list's own document are not judged here: {@link #listAt} compares the texts. */
  private static boolean mayChangeMembers(Message message, String uri) {
    if (message.isResponse()) {
      // Of what an analyzer asks for, only settings and workspace folders come as arrays.
      return message.result().isArray();
    }
    if (message.isRequest()) {
      return message.method().equals("workspace/executeCommand")
          || message.method().equals("shutdown");
    }
    return switch (message.method()) {
      case "textDocument/didChange" -> !names(message.params().get("textDocument"), uri);
      case "notebookDocument/didChange" -> !editsOnly(message.params().get("change"), uri);
      default -> !message.method().startsWith("$/");
    };
  }

  private static boolean editsOnly(JsonSlice notebookChange, String cellUri) {
    JsonSlice cells = notebookChange.get("cells");
    List<JsonSlice> edited = cells.get("textContent").elements();
    return notebookChange.get("metadata").isNullOrMissing()
        && cells.get("structure").isNullOrMissing()
        && cells.get("data").elements().isEmpty()
        && edited.stream().allMatch(cell -> names(cell.get("document"), cellUri));
  }

  private static boolean names(JsonSlice documentId, String uri) {
    return documentId.get("uri").string().filter(uri::equals).isPresent();
  }
}
