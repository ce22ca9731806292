package dotrank.runtime.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Whole logical lines that can be lexed again without the rest of their file: an outermost function
 * with its decorators, or a run of statements between functions and classes.
 *
 * <p>Comments, indents and dedents belong to the line that follows them. Where a chunk ends depends
 * on nothing beyond the first words of the next one.
 *
 * @param indentsBefore the columns of the blocks that are open at its start, outermost first
 */
public record TokenChunk(Tokens tokens, List<Integer> indentsBefore, List<Integer> indentsAfter) {
  /**
   * A run of statements with this many tokens ends after the next line that {@link #mayEndRun}, so
   * that an edit in a long script does not parse all of it again.
   */
  private static final int LONG_RUN = 2000;

  private static final int NO_FUNCTION = -1;

  /** The chunks of a text that starts inside these blocks. There is at least one. */
  public static List<TokenChunk> in(String text, List<Integer> indentsAtStart) {
    List<TokenChunk> lexed = new ArrayList<>();
    forEachIn(text, indentsAtStart, lexed::add);
    return lexed;
  }

  /** The same, one after the other. No more than a chunk and a line are held at a time. */
  public static void forEachIn(
      String text, List<Integer> indentsAtStart, Consumer<TokenChunk> lexed) {
    var lexer = new Lexer(text, indentsAtStart);
    Tokens held = lexer.tokens;
    List<Integer> indents = new ArrayList<>(indentsAtStart);
    List<Integer> before = indentsAtStart;
    int start = 0;
    int functionDepth = NO_FUNCTION;
    int previous = Tokens.NONE;
    for (int line = 0; lexer.addLine(); line = held.size()) {
      int first = line;
      int depth = indents.size();
      for (; isIndentation(held, first); first++) {
        depth += held.kind(first) == TokenKind.INDENT ? 1 : -1;
      }
      boolean opensFunction =
          held.hash(first) == Keywords.DEF
              || (held.hash(first) == Keywords.ASYNC && held.hash(first + 1) == Keywords.DEF);
      boolean ends =
          functionDepth == NO_FUNCTION
              ? previous != Tokens.NONE
                  && !held.is(previous, '@')
                  && (opensFunction
                      || held.hash(first) == Keywords.CLASS
                      || held.is(first, '@')
                      || (line > LONG_RUN && mayEndRun(held, previous, line)))
              : depth <= functionDepth;
      if (ends) {
        List<Integer> between = List.copyOf(indents);
        int end = held.end(line - 1);
        lexed.accept(new TokenChunk(held.first(line, start, end), before, between));
        held.dropFirst(line);
        first -= line;
        line = 0;
        before = between;
        start = end;
        functionDepth = NO_FUNCTION;
      }
      functionDepth = opensFunction && functionDepth == NO_FUNCTION ? depth : functionDepth;
      follow(held, line, first, indents);
      previous = first;
    }
    lexed.accept(new TokenChunk(held.first(held.size(), start, text.length()), before, List.of()));
  }

  public String text() {
    return tokens.source();
  }

  /** Whether it was lexed from the same text in the same blocks. */
  public boolean isSameAs(TokenChunk other) {
    return text().equals(other.text())
        && tokens.size() == other.tokens.size()
        && indentsBefore.equals(other.indentsBefore)
        && indentsAfter.equals(other.indentsAfter);
  }

  private static boolean isIndentation(Tokens tokens, int token) {
    return tokens.kind(token) == TokenKind.INDENT || tokens.kind(token) == TokenKind.DEDENT;
  }

  private static void follow(Tokens tokens, int from, int to, List<Integer> indents) {
    for (int token = from; token < to; token++) {
      if (tokens.kind(token) == TokenKind.INDENT) {
        indents.add(Scanning.column(tokens.source(), tokens.start(token)));
      } else {
        indents.remove(indents.size() - 1);
      }
    }
  }

  /**
   * Decided by the line's content, so that an edit moves few of the ends below it. One line in 32
   * may.
   */
  private static boolean mayEndRun(Tokens tokens, int from, int to) {
    int hash = 0;
    for (int token = from; token < to; token++) {
      hash = Hashes.mix(hash, Hashes.of(tokens.name(token)));
    }
    return hash % 32 == 0;
  }
}
