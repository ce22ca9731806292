package dotrank.server.completion;

import dotrank.bridge.protocol.Member;
import dotrank.bridge.protocol.OfferedItems;
import dotrank.runtime.Completion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A complete list of the analyzer's, which also holds for more letters of the same word, and the
 * orders that the model has given it. Any thread may ask what it {@link #covers}; the rest is for
 * the one that writes menus.
 */
public final class CachedList {
  /** With the soft ones. */
  private static final Set<String> KEYWORDS =
      Set.of(
          """
          False None True and as assert async await break case class continue def del elif else
          except finally for from global if import in is lambda match nonlocal not or pass raise
          return try type while with yield
          """
              .strip()
              .split("\\s", -1));

  private final OfferedItems offered;
  private final String prefix;
  private final List<RankedList> rankings = new ArrayList<>();

  private CachedList(RankedList ranked) {
    this.offered = ranked.offered();
    this.prefix = ranked.prefix();
    rankings.add(ranked);
  }

  /**
   * Takes a list that is called complete. Empty if that cannot be trusted:
   *
   * <ul>
   *   <li>without members, which may only mean that the analyzer could not parse a bare dot;
   *   <li>before the first letter of a name, where pyrefly lacks auto-imports and, in a call, all
   *       but the keyword arguments;
   *   <li>at letters that spell a keyword, such as {@code is} on the way to {@code is_valid}. The
   *       analyzer has parsed other code than the next letter makes of it.
   * </ul>
   */
  public static Optional<CachedList> of(RankedList ranked) {
    return ranked.candidates().isEmpty()
            || (ranked.kind() != Completion.Kind.MEMBER && ranked.prefix().isEmpty())
            || KEYWORDS.contains(ranked.prefix())
        ? Optional.empty()
        : Optional.of(new CachedList(ranked));
  }

  public OfferedItems offered() {
    return offered;
  }

  /**
   * Whether the list holds after these further characters. It does not at the letter that rules out
   * its last member: only the analyzer knows whether it then offers nothing, which calls for
   * guesses.
   */
  public boolean covers(String letters) {
    String word = prefix + letters;
    return isIdentifier(word) && (hasMatchFor(word) || !hasMatchFor(prefix));
  }

  /** The order after these further letters, if it follows from one that the model has given. */
  public Optional<RankedList> rankedAfter(String letters, ServerSettings settings) {
    String word = prefix + letters;
    RankedList nearest = rankings.get(0);
    for (RankedList ranked : rankings) {
      if (word.startsWith(ranked.prefix())
          && ranked.prefix().length() > nearest.prefix().length()) {
        nearest = ranked;
      }
    }
    // The items beyond top are ordered by the letters that their ranking was prepared for.
    return settings.rankedCount() < offered.size() && !nearest.prefix().equals(word)
        ? Optional.empty()
        : nearest.narrowedTo(word);
  }

  /** Keeps an order that the model has given for more letters. */
  public void add(RankedList ranked) {
    rankings.subList(1, rankings.size()).removeIf(old -> !ranked.prefix().startsWith(old.prefix()));
    rankings.add(ranked);
  }

  private boolean hasMatchFor(String typed) {
    for (Member member : offered.members()) {
      if (NameMatching.isFuzzyMatch(member.name(), typed)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isIdentifier(String word) {
    return (word.isEmpty() || !Character.isDigit(word.codePointAt(0)))
        && word.codePoints()
            .allMatch(
                letter ->
                    Character.isUnicodeIdentifierPart(letter)
                        && !Character.isIdentifierIgnorable(letter));
  }
}
