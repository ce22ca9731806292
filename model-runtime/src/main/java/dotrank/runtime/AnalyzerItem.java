package dotrank.runtime;

/**
 * A {@link Candidate}, with what else the analyzer says of it.
 *
 * @param kind its {@code CompletionItemKind} as the Language Server Protocol numbers them, or 0
 * @param reExported whether its module only imports it
 */
public record AnalyzerItem(String name, int kind, boolean deprecated, boolean reExported) {
  public static AnalyzerItem of(Candidate candidate) {
    return new AnalyzerItem(candidate.name(), candidate.kind(), false, false);
  }
}
