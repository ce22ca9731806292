package dotrank.server.completion;

import dotrank.bridge.items.Parameters;
import dotrank.runtime.Completion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A complete list of the analyzer's, which also holds for more letters of the same word, and the
 * orders that the model has given it. Any thread may ask what it {@link #covers}; the rest is for
 * the one that ranks.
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

  private final Offer offer;
  private final String prefix;
  private final List<RankedList> rankings = new ArrayList<>();

  private CachedList(RankedList ranked) {
    this.offer = ranked.offer();
    this.prefix = ranked.prefix();
    rankings.add(ranked);
  }

  /**
   * Empty unless the list is complete, and where that cannot be trusted:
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
    return !ranked.offer().complete()
            || ranked.offer().items().isEmpty()
            || (ranked.completion().kind() != Completion.Kind.MEMBER && ranked.prefix().isEmpty())
            || KEYWORDS.contains(ranked.prefix())
        ? Optional.empty()
        : Optional.of(new CachedList(ranked));
  }

  public Offer offer() {
    return offer;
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

  /**
   * The menu after these further letters: from scores that the model has given if they serve, and
   * else from {@code afresh}, which ranks the list at the cursor as it is now.
   */
  public Optional<RankedList> rankedAfter(
      String letters,
      ServerSettings settings,
      Parameters parameters,
      Supplier<Optional<RankedList>> afresh) {
    String word = prefix + letters;
    RankedList nearest = rankings.get(0);
    for (RankedList ranked : rankings) {
      if (word.startsWith(ranked.prefix())
          && ranked.prefix().length() >= nearest.prefix().length()) {
        nearest = ranked;
      }
    }
    // The items beyond top are ordered by the letters that their ranking was prepared for.
    boolean cutShort =
        settings.rankedCount() < offer.items().size() && !nearest.prefix().equals(word);
    Optional<RankedList> narrowed =
        cutShort || !nearest.parameters().equals(parameters)
            ? Optional.empty()
            : nearest.narrowedTo(word);
    if (narrowed.isPresent()) {
      return narrowed;
    }
    Optional<RankedList> ranked = afresh.get();
    rankings.subList(1, rankings.size()).removeIf(old -> !word.startsWith(old.prefix()));
    ranked.ifPresent(rankings::add);
    return ranked;
  }

  private boolean hasMatchFor(String typed) {
    return offer.items().stream().anyMatch(item -> isFuzzyMatch(item.name(), typed));
  }

  /**
   * The loosest match that analyzers use: the name holds the letters in their order, in any case.
   */
  private static boolean isFuzzyMatch(String name, String typed) {
    int found = 0;
    for (int i = 0; found < typed.length() && i < name.length(); i++) {
      found += name.regionMatches(true, i, typed, found, 1) ? 1 : 0;
    }
    return found == typed.length();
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
