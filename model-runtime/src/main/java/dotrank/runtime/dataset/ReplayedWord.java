package dotrank.runtime.dataset;

import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.internal.parser.ChunkMentions;
import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.parser.NameSlot;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;
import dotrank.runtime.internal.task.PrefixMatch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An identifier, a keyword or a string that could be a name, in finished code, which can be
 * replayed as if it were about to be typed. With no letter typed, a word right after a subscript's
 * bracket or in the place of a dictionary's key has no completion.
 */
public final class ReplayedWord {
  /** What the word is. */
  public enum Category {
    MEMBER,
    NAME,
    /** {@code True}, {@code False} and {@code None} too. */
    KEYWORD,
    KEYWORD_ARGUMENT,
    /** A module or a name in an import. */
    IMPORTED_NAME,
    /** A string that could be a name. */
    STRING,
    /** Any other plain string. Its name is the word that it starts with, if any. */
    PROSE,
    /** A name that is coined: after def, in a parameter list, and so on. */
    DEFINITION
  }

  public final TextCut cut;
  private final @Nullable ReplayedDot dot;
  private final @Nullable NameUse use;
  private final @Nullable MissingImport missingImport;

  private ReplayedWord(
      TextCut cut,
      @Nullable ReplayedDot dot,
      @Nullable NameUse use,
      @Nullable MissingImport missingImport) {
    this.cut = cut;
    this.dot = dot;
    this.use = use;
    this.missingImport = missingImport;
  }

  /** Every word, in order. */
  public static List<ReplayedWord> allIn(String text) {
    ParsedFile parsed = ParsedFile.of(text);
    List<ReplayedWord> words = namesIn(text, parsed);
    for (ReplayedDot dot : ReplayedDot.allIn(text, parsed)) {
      words.add(of(dot));
    }
    words.sort(Comparator.comparingInt(ReplayedWord::offset));
    return words;
  }

  public static ReplayedWord of(ReplayedDot dot) {
    return new ReplayedWord(dot.cut, dot, null, null);
  }

  /** Orders names by these typed letters alone, as every menu does before it asks a model. */
  public static Comparator<String> typedFirst(String letters) {
    return Comparator.comparing(name -> PrefixMatch.of(name, letters));
  }

  /** Every word but the members. */
  public static List<ReplayedWord> namesIn(String text, ParsedFile parsed) {
    List<ReplayedWord> words = new ArrayList<>();
    Map<NameUse, MissingImport> missing = MissingImport.atFirstUses(parsed);
    for (int index = 0; index < parsed.chunks().size(); index++) {
      ParsedChunk chunk = parsed.chunks().get(index);
      for (List<NameUse> uses : List.of(chunk.names().uses(), chunk.names().strings())) {
        for (NameUse use : uses) {
          if (!touchesNumber(chunk.tokens(), use.token())) {
            int offset = parsed.start(index) + ChunkMentions.startOf(chunk.tokens(), use.token());
            var cut = new TextCut(text, parsed, index, use.token(), use.scope(), offset);
            words.add(new ReplayedWord(cut, null, use, missing.get(use)));
          }
        }
      }
    }
    words.sort(Comparator.comparingInt(ReplayedWord::offset));
    return words;
  }

  /** The {@code if} of {@code 1if x else 2}. */
  private static boolean touchesNumber(Tokens tokens, int token) {
    return tokens.kind(token - 1) == TokenKind.NUMBER
        && tokens.end(token - 1) == tokens.start(token);
  }

  /** The cursor's index into the text: where the word starts, or just after a member's dot. */
  public int offset() {
    return cut.offset();
  }

  public String name() {
    return ChunkMentions.wordOf(cut.tokens(), cut.token());
  }

  public Category category() {
    if (use == null) {
      return Category.MEMBER;
    }
    if (use.role() == NameRole.STRING || use.role() == NameRole.PROSE) {
      return use.role() == NameRole.STRING ? Category.STRING : Category.PROSE;
    }
    if (use.slot() == NameSlot.COINED) {
      return Category.DEFINITION;
    }
    if (use.role() == NameRole.KEYWORD_ARGUMENT) {
      return Category.KEYWORD_ARGUMENT;
    }
    if (Keywords.isReserved(name())) {
      return Category.KEYWORD;
    }
    return use.slot().isInImport() ? Category.IMPORTED_NAME : Category.NAME;
  }

  /** Whether accepting this item writes the word, and adds no import. */
  public boolean isWrittenBy(AnalyzerItem item) {
    return category() != Category.PROSE
        && item.name().equals(name())
        && item.keywordArgument() == (category() == Category.KEYWORD_ARGUMENT)
        && item.importedFrom().isEmpty();
  }

  public boolean isQuoted() {
    return category() == Category.STRING || category() == Category.PROSE;
  }

  /** Present for a member. */
  public Optional<ReplayedDot> dot() {
    return Optional.ofNullable(dot);
  }

  /** Present for the file's first use of a name that it imports above. */
  public Optional<MissingImport> missingImport() {
    return Optional.ofNullable(missingImport);
  }

  /**
   * The file as it was just before the word's first letter: the rest of the function (outside one,
   * of the file) is gone, and open brackets and f-strings are closed. Letters go in at {@link
   * #offset}.
   */
  public String textAsTyped() {
    return cut.asTyped();
  }

  /** Not for a member. */
  public NameUse use() {
    return Objects.requireNonNull(use);
  }
}
