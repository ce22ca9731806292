package dotrank.runtime;

import java.util.Objects;

/**
 * A {@link Candidate}, with what else the analyzer says of it. Items may share a name.
 *
 * @param kind its {@code CompletionItemKind} as the Language Server Protocol numbers them, or 0
 * @param reExported whether its module only imports it
 * @param keywordArgument whether it stands for {@code name=} in a call
 * @param importedFrom empty unless accepting it adds an import. Then it is the module: {@code m}
 *     for both {@code from m import name} and {@code import m}.
 */
public record AnalyzerItem(
    String name,
    int kind,
    boolean deprecated,
    boolean reExported,
    boolean keywordArgument,
    String importedFrom) {
  public AnalyzerItem {
    // Examples of format 1 lack it.
    importedFrom = Objects.requireNonNullElse(importedFrom, "");
  }

  /** An item that inserts only its name. */
  public AnalyzerItem(String name, int kind, boolean deprecated, boolean reExported) {
    this(name, kind, deprecated, reExported, false, "");
  }

  public static AnalyzerItem of(Candidate candidate) {
    return new AnalyzerItem(candidate.name(), candidate.kind(), false, false);
  }
}
