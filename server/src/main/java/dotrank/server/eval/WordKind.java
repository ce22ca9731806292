package dotrank.server.eval;

import dotrank.runtime.dataset.AddedWord;
import dotrank.runtime.dataset.MissingImport;
import dotrank.runtime.dataset.ReplayedWord;
import dotrank.runtime.dataset.ReplayedWord.Category;
import dotrank.runtime.dataset.WordRoles;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The kinds of word that are sampled and reported apart. */
public enum WordKind {
  MEMBERS("members", "member", Category.MEMBER),
  NAMES("names", "name", Category.NAME),
  KEYWORDS("keywords", "keyword", Category.KEYWORD),
  ARGUMENTS("arguments", "keyword argument", Category.KEYWORD_ARGUMENT),
  IMPORTS("imports", "imported name", Category.IMPORTED_NAME),
  /** The first use of an imported name, typed before its import is there. */
  AUTO_IMPORTS("auto-imports", "auto-import", Category.NAME),
  /** A string that is subscripted, a dictionary's key, or asked for by {@code get} and the like. */
  KEYS("string-keys", "key in a string", Category.STRING),
  /** {@code self}, {@code cls}, a test's parameter, or the name of a method that overrides one. */
  DEF_LINES("def-lines", "fixture, self or override", Category.DEFINITION),
  /** Not one word, but all of a line, for {@code --keys}. */
  LINES("lines", "line of code", null);

  /** Those that {@code --kinds} takes. */
  public static final List<WordKind> SINGLE =
      Stream.of(values()).filter(kind -> kind != LINES).toList();

  private final String id;
  private final String noun;
  private final @Nullable Category category;

  WordKind(String id, String noun, @Nullable Category category) {
    this.id = id;
    this.noun = noun;
    this.category = category;
  }

  /** As the command line and the report spell it. */
  public String id() {
    return id;
  }

  /** After so many letters an editor opens its menu unasked. */
  int lettersBeforeMenu() {
    return this == MEMBERS || this == KEYS ? 0 : 1;
  }

  /** Names any word of these kinds in a message. */
  static String describe(List<WordKind> kinds) {
    return String.join(
        " or ", kinds.stream().map(kind -> kind == MEMBERS ? "member access" : kind.noun).toList());
  }

  boolean includes(ReplayedWord word) {
    return word.category() == category
        && switch (this) {
          case AUTO_IMPORTS -> word.missingImport().isPresent();
          case KEYS -> WordRoles.isKey(word);
          case DEF_LINES -> WordRoles.isGivenByConvention(word);
          default -> true;
        };
  }

  /** The same among the words that one edit added, which must then hold the import too. */
  boolean includes(ReplayedWord word, List<AddedWord> added) {
    if (this != AUTO_IMPORTS || !includes(word)) {
      return includes(word);
    }
    MissingImport missing = word.missingImport().orElseThrow();
    return added.stream()
        .map(AddedWord::word)
        .filter(other -> missing.start() <= other.offset() && other.offset() < missing.end())
        .anyMatch(other -> other.name().equals(missing.name()));
  }
}
