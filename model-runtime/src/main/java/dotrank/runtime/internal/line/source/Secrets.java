package dotrank.runtime.internal.line.source;

import dotrank.runtime.internal.syntax.NameStrings;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.Locale;
import java.util.regex.Pattern;

/** Tells the strings that look like a password or a key, by their text or by where they stand. */
public final class Secrets {
  private static final Pattern LABEL =
      Pattern.compile(
          "(?i)(?:^|.*_|.*-|.*(?-i:[a-z](?=[A-Z])))(?:pass|pw|pwd|auth|salt|dsn|authorization|credentials?)"
              + "|.*(?:passw(?:or)?d|passphrase|secret|token|(?:api|access|private|secret|signing|license|encryption)[_-]?key)s?\\d?");

  private static final Pattern KNOWN_FORM =
      Pattern.compile(
          "-----BEGIN|://[^/\\s:@]+:[^/\\s@]+@|(?i:bearer|password=|pwd=|token=|secret=|api_?key=) ?[^\\s&;{%\"']{6}"
              + "|\\b(?:[spr]k[-_]|gh[pousr]_|github_pat_|glpat-|xox[a-z]-|hf_|pypi-|AKIA|ASIA|AIza|eyJ)[\\w-]{12}");

  /** With its quotes. Nothing shorter has one of the known forms. */
  private static final int SHORTEST_FORM = 10;

  /** Of the keys that are known by their first letters. */
  private static final int SHORTEST_KEY = 15;

  /** A run of letters and digits that is this long and changes its kind so often is no word. */
  private static final int LONG_RUN = 16;

  private static final int MANY_CHANGES = 4;

  /** How far back a statement's start is looked for. */
  private static final int MOST_TOKENS = 16;

  private Secrets() {}

  /** The token is a string, or a part of an f-string's text. */
  public static boolean isOne(Tokens tokens, int token) {
    int start = tokens.start(token);
    int end = tokens.end(token);
    if (end - start >= SHORTEST_FORM
        && (isRandom(tokens.source(), start, end) || hasKnownForm(tokens.source(), start, end))) {
      return true;
    }
    int first = tokens.kind(token - 1) == TokenKind.FSTRING_START ? token - 1 : token;
    return end - start > 2 && hasLabel(tokens, first) && !isLabel(tokens, token);
  }

  /** Each form has one of these marks, which spares most strings the pattern. */
  private static boolean hasKnownForm(String text, int start, int end) {
    for (int at = start, run = 0; at < end; at++) {
      char c = text.charAt(at);
      run = c == '-' || Pieces.isWordCharacter(c) ? run + 1 : 0;
      if (c == '='
          || c == '@'
          || run == SHORTEST_KEY
          || (c == '-' && text.startsWith("-BEGIN", at))
          || ((c == 'b' || c == 'B') && text.regionMatches(true, at, "bearer", 0, 6))) {
        return KNOWN_FORM.matcher(text).region(start, end).find();
      }
    }
    return false;
  }

  private static boolean hasLabel(Tokens tokens, int string) {
    int before = string - 1;
    if (tokens.is(before, '=') || tokens.is(before, ':') || tokens.text(before).equals("==")) {
      if (isLabel(tokens, tokens.is(before - 1, ']') ? before - 2 : before - 1)) {
        return true;
      }
    } else if ((tokens.is(before, '(') && isLabel(tokens, before - 1))
        || (tokens.is(before, ',') && tokens.is(before - 2, '(') && isLabel(tokens, before - 1))) {
      return true;
    }
    return isAssignedToLabel(tokens, string);
  }

  /** As in {@code TOKEN: str = x or "..."}. A key in a subscript or in {@code get} is none. */
  private static boolean isAssignedToLabel(Tokens tokens, int string) {
    if (tokens.is(string - 1, '[')
        || (tokens.is(string - 1, '(') && tokens.text(string - 2).startsWith("get"))) {
      return false;
    }
    int target = Tokens.NONE;
    for (int token = string - 1; token >= string - MOST_TOKENS; token--) {
      if (tokens.kind(token) == TokenKind.NEWLINE) {
        return target != Tokens.NONE && isLabel(tokens, target);
      }
      if (tokens.is(token, '=') || (tokens.is(token, ':') && target != Tokens.NONE)) {
        target = token - 1;
      } else if (tokens.is(token, '(')) {
        target = Tokens.NONE; // That was a keyword argument.
      }
    }
    return false;
  }

  private static boolean isLabel(Tokens tokens, int token) {
    String name =
        tokens.isIdentifier(token) ? tokens.text(token) : NameStrings.contentOf(tokens, token);
    return !name.isEmpty() && mayBeLabel(name) && LABEL.matcher(name).matches();
  }

  /** By its last letters, which spares most names the pattern. */
  private static boolean mayBeLabel(String name) {
    String end = name.substring(Math.max(0, name.length() - 2)).toLowerCase(Locale.ROOT);
    return " ss pw wd th lt sn on al ls rd se et en ey ds es ts ns ys ".contains(end)
        || Character.isDigit(name.charAt(name.length() - 1));
  }

  private static boolean isRandom(String text, int start, int end) {
    for (int at = start, length = 0, changes = 0, last = 0; at < end; at++) {
      char c = text.charAt(at);
      int kind = c >= '0' && c <= '9' ? 1 : c >= 'A' && c <= 'Z' ? 2 : c >= 'a' && c <= 'z' ? 3 : 0;
      // A word in camel case has two small letters or more after each capital.
      boolean shortHump =
          kind == 2 && last == 3 && length > 1 && !Character.isLowerCase(text.charAt(at - 2));
      length = kind == 0 ? 0 : length + 1;
      changes =
          kind == 0
              ? 0
              : changes + ((last != 0 && (kind == 1) != (last == 1)) || shortHump ? 1 : 0);
      last = kind;
      if (length >= LONG_RUN && changes >= MANY_CHANGES) {
        return true;
      }
    }
    return false;
  }
}
