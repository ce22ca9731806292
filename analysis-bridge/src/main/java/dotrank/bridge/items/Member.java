package dotrank.bridge.items;

/**
 * A name that an analyzer offers: a member of what stands before a dot, or of a scope.
 *
 * @param name without the {@code =} of a keyword argument. ty offers some with dots in them.
 * @param kind the protocol's {@code CompletionItemKind}, or 0 if the analyzer gave none
 * @param reExported whether its module only imports it, which only pyrefly tells
 * @param importedFrom the module that accepting it imports, or imports it from; else empty
 */
public record Member(
    String name,
    int kind,
    boolean deprecated,
    boolean reExported,
    boolean keywordArgument,
    String importedFrom) {}
