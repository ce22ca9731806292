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

  public PrefixMatch match(String typed) {
    return PrefixMatch.of(name, importedFrom, typed);
  }
}
