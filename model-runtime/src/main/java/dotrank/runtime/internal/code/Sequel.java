package dotrank.runtime.internal.code;

import dotrank.runtime.internal.text.Hashes;
import dotrank.runtime.internal.text.Keywords;
import dotrank.runtime.internal.text.TokenKind;
import dotrank.runtime.internal.text.Tokens;

/**
 * What the text after a mention says about the member.
 *
 * @param traits a bit for each {@link Trait}
 * @param firstName the key of the first plain name among its arguments or parameters, or in the
 *     value assigned to it; 0 if there is none
 * @param reach the last token that was read for this. A cursor before it must not use the sequel
 */
public record Sequel(int traits, int firstName, int secondName, int reach) {
  /** Names are keyed below this. */
  public static final int NAME_KEYS = 1 << 12;

  private static final int LOOK_AHEAD = 16;
  private static final int RETURN = Hashes.of("return");
  private static final int YIELD = Hashes.of("yield");

  public static int keyOf(int nameHash) {
    return 1 + Integer.remainderUnsigned(nameHash, NAME_KEYS - 1);
  }

  static Sequel after(Tokens tokens, Brackets brackets, int name) {
    int next = name + 1;
    int traits =
        switch (tokens.operator(next)) {
          case '.' -> Trait.DEREFERENCED.bit();
          case '(' -> tokens.is(next + 1, ')') ? Trait.CALLED_WITHOUT_ARGUMENTS.bit() : 0;
          default -> 0;
        };
    if (!tokens.is(next, '(') && !tokens.is(next, '=')) {
      return new Sequel(traits, 0, 0, next);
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
        : new Sequel(traits, names[0], names[1], token);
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

  private static Sequel ofFunction(Tokens tokens, int name, int[] parameters) {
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
      returns |= hash == YIELD || (hash == RETURN && tokens.kind(token + 1) != TokenKind.NEWLINE);
    }
    int traits = (returns ? Trait.RETURNS_VALUE : Trait.RETURNS_NOTHING).bit();
    traits |= tokens.hash(name - 2) == Keywords.ASYNC ? Trait.COROUTINE.bit() : 0;
    return new Sequel(traits, parameters[0], parameters[1], token);
  }
}
