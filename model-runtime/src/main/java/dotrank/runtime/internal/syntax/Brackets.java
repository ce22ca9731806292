package dotrank.runtime.internal.syntax;

/** How brackets nest. The quotes of an f-string count as a pair of brackets. */
public final class Brackets {
  private final Tokens tokens;
  private final int[] around;

  public Brackets(Tokens tokens) {
    this.tokens = tokens;
    around = new int[tokens.size()];
    int open = Tokens.NONE;
    for (int token = 0; token < around.length; token++) {
      if (tokens.kind(token) == TokenKind.NEWLINE) {
        open = Tokens.NONE;
      }
      around[token] = open;
      if (opens(token)) {
        open = token;
      } else if (open != Tokens.NONE && closes(token)) {
        open = around[open];
      }
    }
  }

  /** The innermost bracket that is open just before the token, or {@link Tokens#NONE}. */
  public int around(int token) {
    return token < 0 || token >= around.length ? Tokens.NONE : around[token];
  }

  /** The bracket that this token closes, or {@link Tokens#NONE}. */
  public int openerOf(int token) {
    return closes(token) ? around[token] : Tokens.NONE;
  }

  private boolean opens(int token) {
    char c = tokens.operator(token);
    return c == '(' || c == '[' || c == '{' || tokens.kind(token) == TokenKind.FSTRING_START;
  }

  private boolean closes(int token) {
    char c = tokens.operator(token);
    return c == ')' || c == ']' || c == '}' || tokens.kind(token) == TokenKind.FSTRING_END;
  }
}
