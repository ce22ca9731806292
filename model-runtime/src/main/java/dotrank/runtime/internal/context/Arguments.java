package dotrank.runtime.internal.context;

import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.syntax.Brackets;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * What a call already has, as seen from the start of one of its arguments.
 *
 * @param bracket the token that opens it
 * @param positional how many arguments stand before the cursor with neither a keyword nor a star
 * @param keywords those on either side of the cursor
 * @param needsKeyword whether one of those, or a {@code **}, stands before the cursor
 */
public record Arguments(int bracket, int positional, Set<String> keywords, boolean needsKeyword) {
  /** In tokens, on each side. It bounds the cost of an absurd call. */
  private static final int REACH = 2000;

  static Optional<Arguments> around(ParsedChunk chunk, int cursor) {
    Tokens tokens = chunk.tokens();
    Brackets brackets = chunk.brackets();
    int bracket = brackets.around(cursor);
    if (!tokens.is(bracket, '(') || !startsArgument(tokens, cursor, bracket)) {
      return Optional.empty();
    }
    int positional = 0;
    boolean needsKeyword = false;
    boolean inLambdaHead = false;
    Set<String> keywords = new HashSet<>();
    for (int token = Math.max(bracket + 1, cursor - REACH);
        token < cursor + REACH && brackets.around(token) >= bracket;
        token++) {
      boolean own = brackets.around(token) == bracket;
      inLambdaHead =
          own
              ? tokens.hash(token - 1) == Keywords.LAMBDA
                  || (inLambdaHead && !tokens.is(token - 1, ':'))
              : inLambdaHead;
      if (own && token != cursor && !inLambdaHead && startsArgument(tokens, token, bracket)) {
        boolean keyword = tokens.isIdentifier(token) && tokens.is(token + 1, '=');
        if (keyword) {
          keywords.add(tokens.text(token));
        }
        if (token < cursor) {
          needsKeyword |= keyword || tokens.text(token).equals("**");
          positional += needsKeyword || tokens.is(token, '*') ? 0 : 1;
        }
      }
      if (brackets.openerOf(token) == bracket) {
        break;
      }
    }
    return Optional.of(new Arguments(bracket, positional, keywords, needsKeyword));
  }

  private static boolean startsArgument(Tokens tokens, int token, int bracket) {
    return token == bracket + 1 || tokens.is(token - 1, ',');
  }
}
