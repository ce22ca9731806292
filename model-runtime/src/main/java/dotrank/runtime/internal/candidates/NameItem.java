package dotrank.runtime.internal.candidates;

/**
 * An item of an analyzer's list away from a dot.
 *
 * @param kind as LSP numbers it, or 0
 * @param importedFrom the module, if accepting it adds an import; else empty
 */
public record NameItem(
    String name,
    int kind,
    boolean deprecated,
    boolean reExported,
    boolean keywordArgument,
    String importedFrom) {

  public boolean isAutoImport() {
    return !importedFrom.isEmpty();
  }

  /** An auto-import edits more than was typed, so it is never an exact match. */
  public PrefixMatch match(String typed) {
    PrefixMatch match = PrefixMatch.of(name, typed);
    return match == PrefixMatch.EXACT && isAutoImport() ? PrefixMatch.SAME_CASE : match;
  }
}
