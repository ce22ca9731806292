package dotrank.runtime.internal.parser;

import dotrank.runtime.internal.syntax.Brackets;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;

/**
 * What the text after a mention says about the member.
 *
 * @param traits a bit for each {@link MemberTrait}
 * @param firstName the key of the first plain name among its arguments or parameters, or in the
 *     value assigned to it; 0 if there is none
 * @param reach the last token that was read for this. A cursor before it must not use the trailing
 *     context
 */
public record TrailingContext(int traits, int firstName, int secondName, int reach) {
  /** Names are keyed below this. A table of that size is cheap to make for each completion. */
  public static final int NAME_KEYS = 1 << 12;

  /** Enough tokens for the first two arguments of most calls. */
  private static final int LOOK_AHEAD = 16;

  public static int keyOf(int nameHash) {
    return 1 + Integer.remainderUnsigned(nameHash, NAME_KEYS - 1);
  }

  static TrailingContext after(Tokens tokens, Brackets brackets, int name) {
    int next = name + 1;
    int traits =
        switch (tokens.operator(next)) {
          case '.' -> MemberTrait.DEREFERENCED.bit();
          case '(' -> tokens.is(next + 1, ')') ? MemberTrait.CALLED_WITHOUT_ARGUMENTS.bit() : 0;
          default -> 0;
        };
    if (!tokens.is(next, '(') && !tokens.is(next, '=')) {
      return new TrailingContext(traits, 0, 0, next);
    }
    int[] names = new int[2];
    int found = 0;
    int token = next + 1;
    for (; found < names.length && token < next + LOOK_AHEAD; token++) {
      if (tokens.kind(token) == TokenKind.NEWLINE || brackets.openerOf(token) == next) {
        break;
      }
      if (isVariable(tokens, token)) {
        names[found++] = keyOf(tokens.hash(token));
      }
    }
    return tokens.hash(name - 1) == Keywords.DEF
        ? ofFunction(tokens, name, names)
        : new TrailingContext(traits, names[0], names[1], token);
  }

  private static boolean isVariable(Tokens tokens, int token) {
    int hash = tokens.hash(token);
    return tokens.isIdentifier(token)
        && !tokens.is(token - 1, '.')
        && !tokens.is(token - 1, ':')
        && !tokens.is(token + 1, '(')
        && hash != Keywords.SELF
        && hash != Keywords.CLS
        && !Character.isUpperCase(tokens.source().charAt(tokens.start(token)));
  }

  private static TrailingContext ofFunction(Tokens tokens, int name, int[] parameters) {
    boolean returns = false;
    int depth = 0;
    int token = name;
    for (; token < tokens.size(); token++) {
      TokenKind kind = tokens.kind(token);
      depth += kind == TokenKind.INDENT ? 1 : kind == TokenKind.DEDENT ? -1 : 0;
      boolean lineEnds = kind == TokenKind.NEWLINE && tokens.kind(token + 1) != TokenKind.INDENT;
      if (depth <= 0 && (lineEnds || kind == TokenKind.DEDENT)) {
        break;
      }
      int hash = tokens.hash(token);
      returns |=
          hash == Keywords.YIELD
              || (hash == Keywords.RETURN && tokens.kind(token + 1) != TokenKind.NEWLINE);
    }
    int traits = (returns ? MemberTrait.RETURNS_VALUE : MemberTrait.RETURNS_NOTHING).bit();
    traits |= tokens.hash(name - 2) == Keywords.ASYNC ? MemberTrait.COROUTINE.bit() : 0;
    return new TrailingContext(traits, parameters[0], parameters[1], token);
  }
}
