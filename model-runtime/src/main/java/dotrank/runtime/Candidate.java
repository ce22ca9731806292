package dotrank.runtime;

/**
 * A member that an analyzer offers.
 *
 * @param kind its {@code CompletionItemKind} as the Language Server Protocol numbers them, or 0
 */
public record Candidate(String name, int kind) {}
