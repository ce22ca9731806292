package dotrank.server.completion;

import dotrank.bridge.protocol.JsonSlice;
import dotrank.bridge.protocol.OfferedItems;
import dotrank.bridge.protocol.OfferedItems.Item;
import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.Position;

/** A complete list of the analyzer's, which also holds for more letters of the same word. */
public final class CachedList {
  private final OfferedItems offered;
  private final String prefix;

  private CachedList(OfferedItems offered, String prefix) {
    this.offered = offered;
    this.prefix = prefix;
  }

  /**
   * Empty if the analyzer wants to be asked again. So it is for a list without members, which may
   * only mean that the analyzer could not parse a bare dot.
   *
   * @param prefix what had been typed of the member's name when the analyzer was asked
   */
  public static Optional<CachedList> of(OfferedItems offered, String prefix) {
    return offered.isIncomplete() || offered.members().isEmpty()
        ? Optional.empty()
        : Optional.of(new CachedList(offered, prefix));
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
   * The analyzer's result, with its ranges where they are after an insertion at the cursor.
   *
   * @param cursor where the analyzer was asked
   * @param columns the width of the insertion, in the position encoding of the session
   */
  public JsonSlice resultAfter(Position cursor, int columns) {
    var shift = new RangeShift(cursor, columns);
    List<JsonSlice> items = offered.items().stream().map(Item::json).map(shift::ofItem).toList();
    return shift.ofDefaults(offered.resultWith(items));
  }

  private boolean hasMatchFor(String typed) {
    return offered.members().stream()
        .anyMatch(member -> NameMatching.isFuzzyMatch(member.name(), typed));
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
