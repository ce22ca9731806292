package dotrank.runtime.internal.syntax;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Joins a notebook's code cells into one Python file, without what only IPython understands. */
public final class NotebookCells {
  /** Any cell magic but those whose body is Python. */
  private static final Pattern FOREIGN_CELL =
      Pattern.compile("\\s*%%(?!(?:time|timeit|capture|prun|debug)\\b)");

  private static final Pattern TIMED = Pattern.compile("(\\s*)%time(?:it)? +([^-\\s].*)");
  private static final Pattern MAGIC = Pattern.compile("(\\s*)(?:[%!?].*|[\\w.]+\\?\\??\\s*)");
  private static final Pattern ASSIGNED_MAGIC = Pattern.compile("([\\w\\s,.]+= *)[%!].*");

  private final StringBuilder code = new StringBuilder();

  // Where the last line ended. A line that continues a statement is no magic, whatever it starts
  // with.
  private String openQuote = "";
  private int openBrackets;
  private boolean backslash;
  private boolean inMagic;

  private NotebookCells() {}

  public static String join(List<String> cells) {
    StringBuilder joined = new StringBuilder();
    for (String cell : cells) {
      if (!FOREIGN_CELL.matcher(cell).lookingAt()) {
        joined.append(new NotebookCells().python(cell));
      }
    }
    return joined.toString();
  }

  private String python(String cell) {
    cell.lines().forEach(this::add);
    if (!openQuote.isEmpty()) {
      // An unfinished string would swallow the cells below.
      code.append(openQuote).append('\n');
    }
    return finished(code.toString());
  }

  /** The code, such that what follows it starts a statement. */
  private static String finished(String code) {
    if (startOfLastStatement(code + "x") == code.length()) {
      return code;
    }
    // A blank line ends what a backslash has continued, and a keyword ends open brackets.
    String ended = code + "\npass\n";
    int last = startOfLastStatement(ended + "x");
    return last == ended.length() ? ended : ended.substring(0, last);
  }

  /** Where the line starts that holds the first token of the last statement. */
  private static int startOfLastStatement(String code) {
    Tokens tokens = Lexer.lex(code);
    int token = tokens.size() - 1;
    while (tokens.kind(token) != TokenKind.NEWLINE) {
      token--;
    }
    do {
      token--;
    } while (tokens.kind(token) != TokenKind.NEWLINE);
    return code.lastIndexOf('\n', tokens.start(token + 1) - 1) + 1;
  }

  private void add(String line) {
    if (inMagic) {
      inMagic = line.endsWith("\\");
      return;
    }
    boolean continues = !openQuote.isEmpty() || openBrackets > 0 || backslash;
    String python = continues ? line : withoutMagic(line);
    inMagic = line.endsWith("\\") && !python.endsWith("\\");
    follow(python);
    code.append(python).append('\n');
  }

  private static String withoutMagic(String line) {
    Matcher timed = TIMED.matcher(line);
    if (timed.matches()) {
      return timed.group(1) + timed.group(2);
    }
    Matcher magic = MAGIC.matcher(line);
    if (magic.matches()) {
      // An indented one may be all that its block holds.
      return magic.group(1).isEmpty() ? "" : magic.group(1) + "pass";
    }
    Matcher assigned = ASSIGNED_MAGIC.matcher(line);
    return assigned.matches() ? assigned.group(1) + "eval(\"\")" : line;
  }

  private void follow(String line) {
    int at = 0;
    while (at < line.length() && !(openQuote.isEmpty() && line.charAt(at) == '#')) {
      at += step(line, at);
    }
    backslash = at > line.length();
    if (openQuote.length() == 1 && !backslash) {
      openQuote = "";
    }
  }

  /** Takes in what starts here, and gives its length. */
  private int step(String line, int at) {
    char c = line.charAt(at);
    if (c == '\\') {
      return 2;
    }
    if (!openQuote.isEmpty()) {
      int closing = line.startsWith(openQuote, at) ? openQuote.length() : 0;
      openQuote = closing > 0 ? "" : openQuote;
      return Math.max(1, closing);
    }
    if (c == '"' || c == '\'') {
      String triple = String.valueOf(c).repeat(3);
      openQuote = line.startsWith(triple, at) ? triple : String.valueOf(c);
      return openQuote.length();
    }
    if ("([{".indexOf(c) >= 0) {
      openBrackets++;
    } else if (")]}".indexOf(c) >= 0 && openBrackets > 0) {
      openBrackets--;
    }
    return 1;
  }
}
