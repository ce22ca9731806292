package dotrank.runtime.internal.project;

import dotrank.runtime.internal.parser.MentionKey;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.NameStrings;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/** Reads what a mention spells from its file, and remembers the latest words. Thread-safe. */
final class SourceTexts {
  /** Many menus' worth, in about 300 kB. */
  private static final int MOST_WORDS = 4096;

  /** In characters. A longer header is not worth repeating. */
  private static final int LONGEST_HEADER = 2000;

  private final UnaryOperator<String> textOf;
  private final Map<Integer, String> words = new ConcurrentHashMap<>();

  SourceTexts(UnaryOperator<String> textOf) {
    this.textOf = textOf;
  }

  /**
   * Empty if the file has changed since it was indexed.
   *
   * @param read the texts that the caller has had read so far, by path
   */
  String wordOf(IndexedPath file, long mention, Map<String, String> read) {
    int name = PackedMention.name(mention);
    String word = words.get(name);
    if (word == null) {
      word = wordIn(read.computeIfAbsent(file.path(), textOf), mention);
      if (words.size() >= MOST_WORDS) {
        words.clear();
      }
      if (!word.isEmpty()) {
        words.put(name, word);
      }
    }
    return word;
  }

  /** Empty if it cannot be read. */
  String of(IndexedPath file) {
    return textOf.apply(file.path());
  }

  /** The text that follows the word, or nothing if the file has changed. */
  String after(IndexedPath file, long mention) {
    String text = textOf.apply(file.path());
    String word = wordIn(text, mention);
    int start = PackedMention.offset(mention) + word.length();
    return word.isEmpty()
        ? ""
        : text.substring(start, Math.min(text.length(), start + LONGEST_HEADER));
  }

  private static String wordIn(String text, long mention) {
    int start = PackedMention.offset(mention);
    if (start >= text.length()) {
      return "";
    }
    int end = start;
    if (start > 0 && NameStrings.isQuote(text.charAt(start - 1))) {
      end = NameStrings.endOfName(text, start);
    }
    while (end < text.length() && Character.isUnicodeIdentifierPart(text.charAt(end))) {
      end++;
    }
    return MentionKey.shortened(Hashes.of(text, start, end)) == PackedMention.name(mention)
        ? text.substring(start, end)
        : "";
  }
}
