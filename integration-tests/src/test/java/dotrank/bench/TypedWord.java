package dotrank.bench;

import dotrank.bridge.text.PositionEncoding;
import dotrank.bridge.text.Text;
import dotrank.runtime.dataset.ReplayedWord;
import dotrank.runtime.dataset.ReplayedWord.Category;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;

/**
 * A real word at the key that opens its menu: a member's dot, or any other word's first letter.
 *
 * @param letters those of the word that the keystroke leaves typed
 */
record TypedWord(Keystroke keystroke, ReplayedWord word, String letters) {
  /** At top level the whole rest of the file would go, which is no keystroke. */
  private static final int LARGEST_EDIT = 5000;

  /** An edit, the cursor after it, and the edit that takes it back. */
  record Keystroke(
      TextDocumentContentChangeEvent edit, Position cursor, TextDocumentContentChangeEvent undo) {
    /** The cursor stands so far into the new text. */
    static Keystroke replacing(Text text, int start, int end, String inserted, int typed) {
      Text after = text.replace(start, end, inserted);
      return new Keystroke(
          change(text, start, end, inserted),
          after.positionOf(start + typed, PositionEncoding.UTF_16),
          change(after, start, start + inserted.length(), text.content().substring(start, end)));
    }

    /** One more letter at the cursor. */
    Keystroke then(char letter) {
      var next = new Position(cursor.getLine(), cursor.getCharacter() + 1);
      return new Keystroke(
          new TextDocumentContentChangeEvent(new Range(cursor, cursor), String.valueOf(letter)),
          next,
          new TextDocumentContentChangeEvent(new Range(cursor, next), ""));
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

  /**
   * At most this many of the text's words of a kind, in a seeded random order. The rest of a word's
   * function is gone. An import loses only its word, or no file would be long at one.
   */
  static List<TypedWord> sample(String text, Category kind, int count) {
    List<ReplayedWord> words = new ArrayList<>(ReplayedWord.allIn(text));
    words.removeIf(word -> word.category() != kind);
    Collections.shuffle(words, new Random(1));
    Text before = Text.of(text);
    List<TypedWord> typed = new ArrayList<>();
    for (int i = 0; i < words.size() && typed.size() < count; i++) {
      ReplayedWord word = words.get(i);
      int start = word.offset();
      String cut =
          kind == Category.IMPORTED_NAME
              ? text.substring(0, start) + text.substring(start + word.name().length())
              : word.textAsTyped();
      int end = text.length();
      int cutEnd = cut.length();
      while (Math.min(end, cutEnd) > start && text.charAt(end - 1) == cut.charAt(cutEnd - 1)) {
        end--;
        cutEnd--;
      }
      if (end - start <= LARGEST_EDIT) {
        String letters = kind == Category.MEMBER ? "" : word.name().substring(0, 1);
        String inserted = letters + cut.substring(start, cutEnd);
        typed.add(
            new TypedWord(
                Keystroke.replacing(before, start, end, inserted, letters.length()),
                word,
                letters));
      }
    }
    return typed;
  }

  /** The keystroke, and one for each of at most so many further letters of the word. */
  List<Keystroke> keystrokes(int laterLetters) {
    List<Keystroke> keys = new ArrayList<>(List.of(keystroke));
    String rest = word.name().substring(letters.length());
    for (int i = 0; i < Math.min(laterLetters, rest.length()); i++) {
      keys.add(keys.get(i).then(rest.charAt(i)));
    }
    return keys;
  }
}
