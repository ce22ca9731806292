package dotrank.runtime.internal.parser;

import dotrank.runtime.internal.syntax.TokenValue;
import java.util.List;

/**
 * All that one part of a file takes over from those before it.
 *
 * @param origins what is bound in each of the nesting's scopes
 */
record ParserState(Nesting nesting, List<OriginTable> origins) {
  static final ParserState START =
      new ParserState(
          new Nesting(
              List.of(new OpenScope(TokenValue.NONE, TokenValue.NONE, -1, 0)),
              List.of(),
              TokenValue.NONE),
          List.of(OriginTable.NONE));

  /**
   * @param scopes the module, then the open classes
   * @param blocks the first token of each open block's header, innermost first
   * @param lastLine the first token of the line before
   */
  record Nesting(List<OpenScope> scopes, List<TokenValue> blocks, TokenValue lastLine) {}

  /**
   * @param depth the indentation depth of its header
   * @param lastDefined the hash of the name that it defined last, or 0
   */
  record OpenScope(TokenValue name, TokenValue base, int depth, int lastDefined) {}
}
