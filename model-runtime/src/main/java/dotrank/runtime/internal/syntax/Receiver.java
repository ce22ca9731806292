package dotrank.runtime.internal.syntax;

import org.jspecify.annotations.Nullable;

/**
 * An expression that can stand before a dot, read backwards from its last token.
 *
 * @param start its first token
 * @param name its last name ({@code get} in {@code a.get(x)}), or a literal's first token
 * @param hash that name together with the form
 * @param chain a hash of all its names, calls and subscripts, without their arguments
 */
public record Receiver(int start, int name, Form form, int hash, int chain) {
  /** How a receiver ends. */
  public enum Form {
    NAME,
    ATTRIBUTE,
    CALL,
    SUBSCRIPT,
    /** A string, a display or a parenthesised expression. */
    LITERAL
  }

  /** Bounds the cost of each dot in a very long chain, which would otherwise be quadratic. */
  private static final int MOST_LINKS = 24;

  private static final int STRING = Hashes.of("\"");

  public static int called(int name) {
    return Hashes.mix(name, '(');
  }

  /** Whether the receiver is {@code self}, {@code cls} or {@code super()}. */
  public boolean isSelf() {
    return (form == Form.NAME && (hash == Keywords.SELF || hash == Keywords.CLS))
        || (start == name && hash == called(Keywords.SUPER));
  }

  /** The expression whose last token is {@code last}, or null if that token ends none. */
  public static @Nullable Receiver endingAt(Tokens tokens, Brackets brackets, int last) {
    if (!endsExpression(tokens, brackets, last)) {
      return null;
    }
    int name = Tokens.NONE;
    int chain = 0;
    int token = last;
    for (int links = 0; links < MOST_LINKS; links++) {
      int opener = brackets.openerOf(token);
      boolean trailer =
          (tokens.is(opener, '(') || tokens.is(opener, '['))
              && endsExpression(tokens, brackets, opener - 1);
      if (trailer) {
        chain = Hashes.mix(chain, tokens.hash(opener));
        token = opener - 1;
        continue;
      }
      token = opener == Tokens.NONE ? token : opener;
      name = name == Tokens.NONE ? token : name;
      chain = Hashes.mix(chain, hashOf(tokens, token));
      if (!tokens.is(token - 1, '.') || !endsExpression(tokens, brackets, token - 2)) {
        break;
      }
      token -= 2;
    }
    name = name == Tokens.NONE ? token : name;
    int hash = hashOf(tokens, name);
    if (name == last && tokens.kind(name) == TokenKind.NAME) {
      return new Receiver(token, name, token == name ? Form.NAME : Form.ATTRIBUTE, hash, chain);
    }
    if (name == last || name == brackets.openerOf(last)) {
      return new Receiver(token, name, Form.LITERAL, hash, chain);
    }
    return tokens.is(last, ')')
        ? new Receiver(token, name, Form.CALL, called(hash), chain)
        : new Receiver(token, name, Form.SUBSCRIPT, Hashes.mix(hash, '['), chain);
  }

  /** The chain of a receiver that is this one name. */
  public static int chainOf(int name) {
    return Hashes.mix(0, name);
  }

  private static int hashOf(Tokens tokens, int token) {
    TokenKind kind = tokens.kind(token);
    return kind == TokenKind.STRING || kind == TokenKind.FSTRING_START
        ? STRING
        : tokens.hash(token);
  }

  private static boolean endsExpression(Tokens tokens, Brackets brackets, int token) {
    return tokens.isIdentifier(token)
        || tokens.kind(token) == TokenKind.STRING
        || brackets.openerOf(token) != Tokens.NONE;
  }
}
