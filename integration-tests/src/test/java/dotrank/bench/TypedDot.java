package dotrank.bench;

import dotrank.bridge.protocol.PositionEncoding;
import dotrank.bridge.protocol.Text;
import dotrank.runtime.dataset.ReplayedDot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;

/** The edit that leaves a real dot as just typed, with the rest of its function gone. */
record TypedDot(
    TextDocumentContentChangeEvent edit,
    Position cursor,
    TextDocumentContentChangeEvent undo,
    String member) {
  /** At top level the whole rest of the file would go, which is no keystroke. */
  private static final int LARGEST_EDIT = 5000;

  /** At most this many of the text's dots, in a seeded random order. */
  static List<TypedDot> sample(String text, int count) {
    List<ReplayedDot> accesses = new ArrayList<>(ReplayedDot.allIn(text));
    Collections.shuffle(accesses, new Random(1));
    Text before = Text.of(text);
    List<TypedDot> dots = new ArrayList<>();
    for (int i = 0; i < accesses.size() && dots.size() < count; i++) {
      int start = accesses.get(i).offset();
      String typed = accesses.get(i).textAsTyped();
      int end = text.length();
      int typedEnd = typed.length();
      while (Math.min(end, typedEnd) > start
          && text.charAt(end - 1) == typed.charAt(typedEnd - 1)) {
        end--;
        typedEnd--;
      }
      if (end - start <= LARGEST_EDIT) {
        String inserted = typed.substring(start, typedEnd);
        Text after = before.replace(start, end, inserted);
        dots.add(
            new TypedDot(
                change(before, start, end, inserted),
                before.positionOf(start, PositionEncoding.UTF_16),
                change(after, start, typedEnd, text.substring(start, end)),
                accesses.get(i).member()));
      }
    }
    return dots;
  }

  static TypedDot appending(String text, String typed) {
    Text after = Text.of(text + typed);
    return new TypedDot(
        change(after, text.length(), text.length(), typed),
        after.positionOf(after.length(), PositionEncoding.UTF_16),
        change(after, text.length(), after.length(), ""),
        "");
  }

  private static TextDocumentContentChangeEvent change(
      Text text, int start, int end, String replacement) {
    return new TextDocumentContentChangeEvent(
        new Range(
            text.positionOf(start, PositionEncoding.UTF_16),
            text.positionOf(end, PositionEncoding.UTF_16)),
        replacement);
  }
}
