package dotrank.bridge.protocol;

/**
 * A name that an analyzer offers after a dot.
 *
 * @param kind the protocol's {@code CompletionItemKind}, or 0 if the analyzer gave none
 * @param reExported whether its module only imports it, which only pyrefly tells
 */
public record Member(String name, int kind, boolean deprecated, boolean reExported) {}
