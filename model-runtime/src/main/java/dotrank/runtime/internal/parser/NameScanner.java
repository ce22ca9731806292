package dotrank.runtime.internal.parser;

import dotrank.runtime.internal.parser.ParserState.Nesting;
import dotrank.runtime.internal.parser.ParserState.OpenScope;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.NameStrings;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.TokenValue;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the place and role of every name and keyword of a chunk in one forward pass. Like {@link
 * ChunkParser} it follows no grammar, and never fails.
 */
final class NameScanner {
  private static final int INIT = Hashes.of("__init__");
  private static final int ARROW = Hashes.of("->");
  private static final int WALRUS = Hashes.of(":=");
  private static final int ELLIPSIS = Hashes.of("...");
  private static final int MATCH = Hashes.of("match");
  private static final int CASE = Hashes.of("case");
  private static final int TYPE = Hashes.of("type");

  private enum Bracket {
    NONE,
    CALL,
    PARAMETERS,
    TYPE_PARAMETERS,
    OTHER
  }

  /** A statement, or an open bracket in it. */
  private static final class Frame {
    Bracket bracket = Bracket.NONE;

    /** The slot after each comma, and the slot now. */
    NameSlot first = NameSlot.OTHER;

    NameSlot slot = NameSlot.OTHER;

    /** The role of a name that is coined here. */
    NameRole coined = NameRole.TEMPORARY;

    boolean inLoopTarget;
    boolean inLambdaHead;
    boolean afterStar;
    boolean mayHoldTargets = true;
    int callee = Tokens.NONE;
    int owner;
    int position;
    int previousArgument;
    int outerLabel = Tokens.NONE;
    int label = Tokens.NONE;
  }

  private record OpenBlock(Scope scope, int depth) {}

  private final Tokens tokens;
  private final List<NameUse> uses;
  private final List<NameUse> strings = new ArrayList<>();
  private final Deque<Frame> outerFrames = new ArrayDeque<>();
  private final Deque<OpenBlock> outerScopes = new ArrayDeque<>();
  private final Deque<TokenValue> blocks;
  private final TokenValue lineBeforeChunk;
  private final List<NameUse> targets = new ArrayList<>();
  private final ImportScanner imports;
  private Frame frame = new Frame();
  private Scope scope;
  private int statement;
  private int line;
  private int previousLine = Tokens.NONE;
  private int sibling;
  private int previousName = Tokens.NONE;
  private int previousUse;
  private int previousString;
  private @Nullable NameUse previousField;

  private NameScanner(Tokens tokens, Nesting nesting) {
    this.tokens = tokens;
    this.uses = new ArrayList<>(tokens.size() / 3);
    this.imports = new ImportScanner(tokens);
    this.blocks = new ArrayDeque<>(nesting.blocks());
    this.lineBeforeChunk = nesting.lastLine();
    this.sibling = lineBeforeChunk.hash();
    this.scope = new Scope(Scope.Kind.MODULE, TokenValue.NONE, Tokens.NONE, null);
    for (OpenScope open : nesting.scopes().subList(1, nesting.scopes().size())) {
      outerScopes.push(new OpenBlock(scope, open.depth()));
      scope = new Scope(Scope.Kind.CLASS, open.name(), Tokens.NONE, scope);
      scope.base = open.base();
      scope.latestBase = open.base().hash();
    }
  }

  /** Each is in the order of the text. */
  record Found(List<NameUse> names, List<NameUse> strings) {}

  static Found scan(Tokens tokens, Nesting before) {
    return new NameScanner(tokens, before).scan();
  }

  private Found scan() {
    for (int token = 0; token < tokens.size(); token++) {
      TokenKind kind = tokens.kind(token);
      if (token == line && kind != TokenKind.INDENT && kind != TokenKind.DEDENT) {
        closeScopes(token);
      }
      switch (kind) {
        case NAME -> name(token);
        case STRING -> string(token);
        case OPERATOR -> operator(token);
        case FSTRING_START -> open(Bracket.OTHER, NameSlot.FIELD).mayHoldTargets = false;
        case FSTRING_END -> close();
        case NEWLINE -> {
          previousLine = line;
          startLine(token + 1, tokens.hash(line));
        }
        case INDENT -> {
          blocks.push(previousLine == Tokens.NONE ? lineBeforeChunk : tokens.term(previousLine));
          startLine(token + 1, 0);
        }
        case DEDENT -> startLine(token + 1, blocks.pop().hash());
        default -> {}
      }
    }
    return new Found(uses, strings);
  }

  private void startLine(int token, int statementBefore) {
    line = token;
    sibling = statementBefore;
    startStatement(token);
  }

  private void startStatement(int token) {
    statement = token;
    outerFrames.clear();
    frame = new Frame();
    targets.clear();
    imports.endStatement();
  }

  private void closeScopes(int token) {
    while (!outerScopes.isEmpty() && outerScopes.getFirst().depth >= blocks.size()) {
      scope.end = token;
      scope = outerScopes.pop().scope;
    }
  }

  private void name(int token) {
    boolean member = tokens.is(token - 1, '.') && !imports.isOpen();
    // The r of f"{x!r}" is no name.
    if (!member && !tokens.is(token - 1, '!')) {
      NameUse use = useAt(token, tokens.hash(token));
      uses.add(use);
      if (imports.isOpen()) {
        imports.read(use, followsOperand(token));
      } else if (tokens.isIdentifier(token)) {
        identifier(use);
      } else {
        keyword(use);
      }
      previousUse = tokens.isIdentifier(token) ? use.symbol() : previousUse;
    }
    if (frame.slot == NameSlot.BASE && outerFrames.size() == 1 && !tokens.is(token + 1, '=')) {
      scope.latestBase = tokens.hash(token);
    }
    previousName = tokens.isIdentifier(token) ? token : previousName;
  }

  private void string(int token) {
    if (NameStrings.opensPlainly(tokens, token) && slotAt(token).takesNameString()) {
      String name = NameStrings.contentOf(tokens, token);
      NameUse use = useAt(token, Hashes.of(name));
      use.role = name.isEmpty() ? NameRole.PROSE : NameRole.STRING;
      strings.add(use);
      previousString = name.isEmpty() ? previousString : use.hash;
    }
  }

  private NameUse useAt(int token, int hash) {
    NameUse use = new NameUse(token, hash, scope);
    use.slot = slotAt(token);
    use.statement = statement;
    use.depth = blocks.size();
    use.block = blocks.isEmpty() ? TokenValue.NONE : blocks.getFirst();
    use.sibling = sibling;
    use.callee = frame.callee;
    use.owner = frame.owner;
    use.position = frame.position;
    use.previousArgument = frame.previousArgument;
    use.label = frame.label;
    use.previousName = previousName;
    use.previousUse = previousUse;
    use.previousString = previousString;
    use.base = scope.latestBase();
    return use;
  }

  private NameSlot slotAt(int token) {
    int before = tokens.hash(token - 1);
    if (token == statement) {
      return NameSlot.STATEMENT;
    }
    if (before == Keywords.DEF || before == Keywords.CLASS) {
      return NameSlot.COINED;
    }
    if (token == statement + 1 && (before == MATCH || before == CASE || before == TYPE)) {
      return before == TYPE ? NameSlot.COINED : NameSlot.CONDITION;
    }
    if (followsOperand(token)) {
      return NameSlot.OPERATOR;
    }
    boolean startsArgument = tokens.is(token - 1, '(') || tokens.is(token - 1, ',');
    return frame.slot == NameSlot.ARGUMENT && !startsArgument ? NameSlot.OTHER : frame.slot;
  }

  private boolean followsOperand(int token) {
    char c = tokens.operator(token - 1);
    return token > statement
        && switch (tokens.kind(token - 1)) {
          case NAME -> tokens.isIdentifier(token - 1);
          case NUMBER, STRING, FSTRING_END -> true;
          case OPERATOR -> c == ')' || c == ']' || c == '}' || tokens.hash(token - 1) == ELLIPSIS;
          default -> false;
        };
  }

  private void identifier(NameUse use) {
    int token = use.token;
    int before = tokens.hash(token - 1);
    char next = tokens.operator(token + 1);
    boolean whole = next != '.' && next != '[' && next != '(';
    if (before == Keywords.DEF || before == Keywords.CLASS) {
      define(use, before == Keywords.DEF);
    } else if (use.slot == NameSlot.COINED) {
      coin(use, whole);
    } else if (next == '=' && frame.bracket == Bracket.CALL) {
      use.role = NameRole.KEYWORD_ARGUMENT;
      frame.previousArgument = use.hash;
    } else if (tokens.hash(token + 1) == WALRUS) {
      use.role = NameRole.ASSIGNED;
    } else if (whole && frame.mayHoldTargets && frame.slot != NameSlot.ANNOTATION) {
      targets.add(use);
    }
  }

  private void define(NameUse use, boolean function) {
    use.role = function ? NameRole.FUNCTION : NameRole.CLASS;
    outerScopes.push(new OpenBlock(scope, blocks.size()));
    Scope.Kind kind = function ? Scope.Kind.FUNCTION : Scope.Kind.CLASS;
    scope = new Scope(kind, tokens.term(use.token), use.token - 1, scope);
  }

  private void coin(NameUse use, boolean whole) {
    if (frame.bracket == Bracket.PARAMETERS && !frame.inLambdaHead) {
      use.role = NameRole.PARAMETER;
      use.keywordOnly = frame.afterStar;
      use.declaresParameter = true;
      // Callers do not pass these, so the positions start after them.
      if (use.hash == Keywords.SELF || use.hash == Keywords.CLS) {
        use.owner = 0;
        frame.position--;
      } else {
        frame.previousArgument = use.hash;
      }
    } else if (whole || use.token == statement + 1) {
      use.role =
          outerFrames.isEmpty() && tokens.hash(statement) == TYPE
              ? NameRole.ASSIGNED
              : frame.coined;
    }
  }

  private void keyword(NameUse use) {
    use.role = NameRole.KEYWORD;
    int hash = use.hash;
    if (hash == Keywords.IMPORT || (hash == Keywords.FROM && use.token == statement)) {
      imports.open(use);
    } else if (hash == Keywords.FOR) {
      frame.inLoopTarget = true;
      coinAs(outerFrames.isEmpty() ? NameRole.LOOP_VARIABLE : NameRole.TEMPORARY);
    } else if (hash == Keywords.IN && frame.inLoopTarget) {
      frame.inLoopTarget = false;
      frame.label = previousName;
      frame.slot = NameSlot.ITERABLE;
    } else if (hash == Keywords.LAMBDA) {
      frame.inLambdaHead = true;
      coinAs(NameRole.TEMPORARY);
    } else if (hash == Keywords.AS) {
      coinAs(NameRole.TARGET);
    } else {
      frame.slot = slotAfter(hash);
      frame.first = use.token == statement ? frame.slot : frame.first;
    }
  }

  private void coinAs(NameRole role) {
    frame.slot = NameSlot.COINED;
    frame.coined = role;
  }

  private NameSlot slotAfter(int keyword) {
    if (keyword == Keywords.IF
        || keyword == Keywords.ELIF
        || keyword == Keywords.WHILE
        || keyword == Keywords.ASSERT) {
      return NameSlot.CONDITION;
    }
    if (keyword == Keywords.RETURN || keyword == Keywords.YIELD) {
      return NameSlot.RETURNED;
    }
    if (keyword == Keywords.RAISE || keyword == Keywords.EXCEPT) {
      return keyword == Keywords.RAISE ? NameSlot.RAISED : NameSlot.CAUGHT;
    }
    if (keyword == Keywords.ELSE || (keyword == Keywords.FROM && frame.slot == NameSlot.RAISED)) {
      return NameSlot.OTHER;
    }
    return keyword == Keywords.WITH ? NameSlot.MANAGER : frame.slot;
  }

  private void operator(int token) {
    char operator = tokens.operator(token);
    switch (operator) {
      case '(', '[', '{' -> openBracket(token, operator);
      case ')', ']', '}' -> close();
      case ',' -> comma();
      case '*' -> frame.afterStar |= frame.slot == NameSlot.COINED;
      case ':' -> colon(token);
      case '=' -> equalsSign(token);
      case ';' -> startStatement(token + 1);
      case '@' -> frame.slot = token == statement ? NameSlot.DECORATOR : frame.slot;
      default -> {
        if (tokens.hash(token) == ARROW) {
          frame.slot = NameSlot.ANNOTATION;
        } else if (operator == 0 && tokens.source().charAt(tokens.end(token) - 1) == '=') {
          frame.label = labelBefore(token); // The x of x += and of x ==.
        }
      }
    }
  }

  private void openBracket(int token, char bracket) {
    boolean inHeader =
        outerFrames.isEmpty()
            && scope.keyword >= statement
            && frame.slot != NameSlot.ANNOTATION
            && bracket != '{';
    NameSlot around = frame.slot;
    if (inHeader) {
      openHeader(bracket);
    } else if (bracket == '(' && followsOperand(token)) {
      Frame call = open(Bracket.CALL, NameSlot.ARGUMENT);
      call.callee = tokens.isIdentifier(token - 1) ? token - 1 : Tokens.NONE;
      call.owner = tokens.hash(token - 1);
      call.position = 0;
      call.previousArgument = 0;
      call.mayHoldTargets = false;
    } else if (around == NameSlot.ANNOTATION || around == NameSlot.FIELD) {
      open(Bracket.OTHER, around).mayHoldTargets = false;
    } else if (bracket == '[' && followsOperand(token)) {
      Frame subscript = open(Bracket.OTHER, NameSlot.SUBSCRIPT);
      subscript.mayHoldTargets = false;
      subscript.outerLabel = tokens.isIdentifier(token - 1) ? token - 1 : subscript.outerLabel;
      subscript.label = subscript.outerLabel;
    } else if (bracket == '{') {
      open(Bracket.OTHER, NameSlot.KEY);
    } else {
      boolean grouping = bracket == '(' && around != NameSlot.ARGUMENT;
      open(Bracket.OTHER, grouping || around == NameSlot.COINED ? around : NameSlot.ELEMENT);
    }
  }

  private void openHeader(char bracket) {
    if (bracket == '[') {
      open(Bracket.TYPE_PARAMETERS, NameSlot.COINED).coined = NameRole.ASSIGNED;
    } else if (scope.kind == Scope.Kind.CLASS) {
      open(Bracket.CALL, NameSlot.BASE).owner = Keywords.CLASS;
    } else {
      int name = scope.name.hash();
      open(Bracket.PARAMETERS, NameSlot.COINED).owner =
          name == INIT ? scope.className().hash() : name;
    }
  }

  private Frame open(Bracket bracket, NameSlot slot) {
    Frame outer = frame;
    outerFrames.push(outer);
    frame = new Frame();
    frame.bracket = bracket;
    frame.first = slot;
    frame.slot = slot;
    frame.coined = outer.coined;
    frame.mayHoldTargets = outer.mayHoldTargets;
    frame.callee = outer.callee;
    frame.owner = outer.owner;
    frame.position = outer.position;
    frame.previousArgument = outer.previousArgument;
    frame.outerLabel = outer.label;
    frame.label = outer.label;
    return frame;
  }

  private void close() {
    frame = outerFrames.isEmpty() ? frame : outerFrames.pop();
  }

  private void comma() {
    if (frame.inLoopTarget || frame.inLambdaHead) {
      frame.slot = NameSlot.COINED;
    } else if (frame.bracket != Bracket.NONE) {
      frame.slot = frame.first;
      frame.label = frame.outerLabel;
      frame.position += frame.bracket == Bracket.OTHER ? 0 : 1;
    } else if (frame.slot == NameSlot.COINED) {
      frame.slot = NameSlot.MANAGER;
    }
  }

  private void colon(int token) {
    if (frame.inLambdaHead) {
      frame.inLambdaHead = false;
      frame.slot = NameSlot.OTHER;
    } else if (frame.bracket == Bracket.PARAMETERS || frame.bracket == Bracket.TYPE_PARAMETERS) {
      frame.slot = NameSlot.ANNOTATION;
      frame.label = labelBefore(token);
    } else if (frame.first == NameSlot.KEY) {
      frame.slot = NameSlot.VALUE;
      frame.label = labelBefore(token);
    } else if (frame.bracket == Bracket.NONE) {
      if (tokens.isIdentifier(statement)
          && (token == statement + 1 || tokens.is(statement + 1, '.'))) {
        if (scope.isClass() && targets.size() == 1) {
          field(targets.get(0));
        }
        assignTargets();
        frame.slot = NameSlot.ANNOTATION;
        frame.label = labelBefore(token);
      } else {
        startStatement(token + 1);
      }
    }
  }

  private void field(NameUse use) {
    use.declaresParameter = true;
    use.owner = scope.name.hash();
    if (previousField != null && previousField.owner == use.owner) {
      use.position = previousField.position + 1;
      use.previousArgument = previousField.hash;
    }
    previousField = use;
  }

  private void equalsSign(int token) {
    if (frame.slot != NameSlot.ANNOTATION) {
      frame.label = labelBefore(token);
    }
    if (frame.bracket == Bracket.NONE && !frame.inLambdaHead) {
      assignTargets();
      frame.slot = NameSlot.VALUE;
    } else {
      frame.slot = NameSlot.KEYWORD_VALUE;
    }
  }

  private void assignTargets() {
    targets.forEach(target -> target.role = NameRole.ASSIGNED);
    targets.clear();
  }

  /** The {@code x} of {@code x}, {@code "x"} or {@code d["x"]}, or else the label so far. */
  private int labelBefore(int operator) {
    int label = tokens.is(operator - 1, ']') ? operator - 2 : operator - 1;
    boolean named =
        tokens.isIdentifier(label)
            || (tokens.kind(label) == TokenKind.STRING && !tokens.name(label).isEmpty());
    return named ? label : frame.label;
  }
}
