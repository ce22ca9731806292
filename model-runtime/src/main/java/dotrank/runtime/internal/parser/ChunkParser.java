package dotrank.runtime.internal.parser;

import dotrank.runtime.internal.parser.PackedOccurrence.Role;
import dotrank.runtime.internal.parser.ParserState.Nesting;
import dotrank.runtime.internal.parser.ParserState.OpenScope;
import dotrank.runtime.internal.syntax.Brackets;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.Receiver;
import dotrank.runtime.internal.syntax.StatementPrefix;
import dotrank.runtime.internal.syntax.TokenChunk;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.TokenValue;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads scopes, bindings and dots off the tokens in one forward pass. It follows no grammar: code
 * being typed rarely fits one, and a wrong reading only weakens a signal.
 */
final class ChunkParser {
  /** How many nested classes a chunk hands on to the next. It bounds the cost of absurd nesting. */
  private static final int MOST_OPEN_SCOPES = 16;

  private final TokenChunk tokenChunk;
  private final ParserState before;
  private final Tokens tokens;
  private final Brackets brackets;
  private final List<MemberAccess> accesses = new ArrayList<>();
  private final List<Occurrence> occurrences = new ArrayList<>();
  private final List<Integer> imported = new ArrayList<>();
  private final List<Map<Integer, Origin>> consulted = new ArrayList<>();
  private Bindings bindings;

  /** The first token of each open block's header, innermost first. */
  private final Deque<TokenValue> blocks;

  private int lineStart;
  private int previousLineStart = Tokens.NONE;

  // The statement being read.
  private int statement;
  private boolean inImport;
  private int forToken = Tokens.NONE;
  private int inToken = Tokens.NONE;
  private @Nullable Receiver target;

  private ChunkParser(TokenChunk tokenChunk, ParserState before) {
    this.tokenChunk = tokenChunk;
    this.before = before;
    this.tokens = tokenChunk.tokens();
    this.brackets = new Brackets(tokens);
    this.blocks = new ArrayDeque<>(before.nesting().blocks());
    Bindings innermost = reopen(0, null);
    for (int level = 1; level < before.origins().size(); level++) {
      innermost = reopen(level, innermost);
    }
    this.bindings = innermost;
  }

  static ParsedChunk parse(TokenChunk tokenChunk, ParserState before) {
    return new ChunkParser(tokenChunk, before).parse();
  }

  private Bindings reopen(int level, @Nullable Bindings parent) {
    OpenScope open = before.nesting().scopes().get(level);
    Scope scope =
        parent == null
            ? new Scope(Scope.Kind.MODULE, open.name(), Tokens.NONE, null)
            : new Scope(Scope.Kind.CLASS, open.name(), Tokens.NONE, parent.scope);
    scope.base = open.base();
    Bindings reopened =
        new Bindings(tokens, scope, parent, open.depth(), before.origins().get(level));
    reopened.lastDefined = open.lastDefined();
    consulted.add(reopened.consulted);
    return reopened;
  }

  private ParsedChunk parse() {
    for (int token = 0; token < tokens.size(); token++) {
      if (tokens.kind(token - 1) == TokenKind.NEWLINE && tokens.kind(token) != TokenKind.INDENT) {
        closeScopes(token);
      }
      switch (tokens.kind(token)) {
        case NAME -> name(token);
        case OPERATOR -> operator(token);
        case NEWLINE -> {
          endStatement(token);
          previousLineStart = lineStart;
          lineStart = token + 1;
        }
        case INDENT -> {
          blocks.push(previousLine());
          lineStart = token + 1;
          statement = token + 1;
        }
        case DEDENT -> {
          blocks.pop();
          lineStart = token + 1;
          statement = token + 1;
          closeScopes(token + 1);
        }
        default -> {}
      }
    }
    ChunkNames names = new ChunkNames(tokens, before.nesting());
    return new ParsedChunk(
        tokenChunk, brackets, accesses, occurrences, List.copyOf(imported), names, links());
  }

  private TokenValue previousLine() {
    return previousLineStart == Tokens.NONE
        ? before.nesting().lastLine()
        : tokens.term(previousLineStart);
  }

  /** A function ends with its chunk, and so does all that is open inside it. */
  private ParsedChunk.Links links() {
    Deque<Bindings> open = new ArrayDeque<>();
    for (Bindings outer = bindings; outer != null; outer = outer.parent) {
      open.push(outer);
    }
    List<OpenScope> scopes = new ArrayList<>();
    List<Map<Integer, Origin>> bound = new ArrayList<>();
    int kept = 0;
    for (Bindings next : open) {
      if (next.scope.kind == Scope.Kind.FUNCTION || scopes.size() == MOST_OPEN_SCOPES) {
        break;
      }
      scopes.add(new OpenScope(next.scope.name, next.scope.base, next.depth, next.lastDefined));
      bound.add(next.boundForLaterChunks());
      kept += next.scope.keyword == Tokens.NONE ? 1 : 0;
    }
    Nesting after = new Nesting(scopes, List.copyOf(blocks), previousLine());
    return ParsedChunk.Links.of(before, consulted, kept, bound, after);
  }

  private void closeScopes(int end) {
    while (bindings.parent != null && bindings.depth >= blocks.size()) {
      bindings.scope.end = end;
      bindings = bindings.parent;
    }
  }

  private void name(int token) {
    int hash = tokens.hash(token);
    if (tokens.is(token - 1, '.') && !inImport) {
      return; // A member, or the start of one: "in" on the way to "index".
    }
    if (hash == Keywords.IMPORT || (hash == Keywords.FROM && token == statement)) {
      inImport = true;
    } else if (inImport) {
      imported(token);
    } else if (hash == Keywords.DEF || hash == Keywords.CLASS) {
      openScope(token, hash == Keywords.DEF ? Scope.Kind.FUNCTION : Scope.Kind.CLASS);
    } else if (hash == Keywords.AS) {
      boundByAs(token);
    } else if (brackets.around(token) == Tokens.NONE) {
      if (hash == Keywords.FOR) {
        forToken = token;
      } else if (hash == Keywords.IN && forToken != Tokens.NONE && inToken == Tokens.NONE) {
        inToken = token;
      }
    } else if (inHeader(token) && bindings.scope.kind == Scope.Kind.FUNCTION) {
      parameter(token);
    }
  }

  private boolean inHeader(int token) {
    return bindings.scope.keyword != Tokens.NONE
        && brackets.around(token) == bindings.scope.afterName();
  }

  private void imported(int token) {
    imported.add(token);
    if (tokens.isIdentifier(token) && !tokens.is(token - 1, '.')) {
      int real = tokens.hash(token - 1) == Keywords.AS ? Math.max(0, token - 2) : token;
      bindings.bind(
          token, new Origin(Origin.Kind.IMPORT, token, tokens.term(real), tokens.hash(real)));
    }
  }

  private void openScope(int keyword, Scope.Kind kind) {
    if (tokens.isIdentifier(keyword + 1)) {
      define(keyword + 1);
      bindings =
          new Bindings(
              tokens,
              new Scope(kind, tokens.term(keyword + 1), keyword, bindings.scope),
              bindings,
              blocks.size(),
              OriginTable.NONE);
    }
  }

  private void define(int name) {
    if (bindings.scope.kind != Scope.Kind.FUNCTION) {
      addOccurrence(name, Role.DEFINED, FacetExtractor.ofDefinition(bindings));
      bindings.lastDefined = tokens.hash(name);
    }
  }

  private void addOccurrence(int name, Role role, FacetValues facets) {
    TrailingContext trailing = TrailingContext.after(tokens, brackets, name);
    long[] row = PackedOccurrence.of(facets, role, trailing);
    occurrences.add(
        new Occurrence(
            tokens, name, tokens.hash(name), bindings.scope.classKey(), trailing.reach(), row));
  }

  private void parameter(int token) {
    if (tokens.is(token - 1, '(') || tokens.is(token - 1, ',')) {
      boolean annotated = tokens.is(token + 1, ':');
      bindings.bind(
          token,
          annotated
              ? bindings.annotationAfter(token + 1)
              : Origin.unnamed(Origin.Kind.PARAMETER, token));
    }
  }

  private void boundByAs(int keyword) {
    Receiver value = Receiver.endingAt(tokens, brackets, keyword - 1);
    if (value != null && tokens.isIdentifier(keyword + 1)) {
      boolean caught = tokens.hash(statement) == Keywords.EXCEPT;
      int hash = caught ? Receiver.called(value.hash()) : value.hash();
      bindings.bind(
          keyword + 1, new Origin(Origin.Kind.VALUE, keyword + 1, tokens.term(value.name()), hash));
    }
  }

  private void operator(int token) {
    char operator = tokens.operator(token);
    if (operator == '.') {
      dot(token);
    } else if (brackets.around(token) != Tokens.NONE) {
      if ((operator == ',' || operator == ')') && inHeader(token)) {
        baseClass(token - 1);
      }
    } else if (operator == ';') {
      endStatement(token);
    } else if (operator == ':') {
      colon(token);
    } else if (operator == '=' && target == null) {
      target = wholeStatementBefore(token);
    }
  }

  private void baseClass(int last) {
    Receiver base = Receiver.endingAt(tokens, brackets, last);
    if (bindings.scope.kind == Scope.Kind.CLASS
        && base != null
        && !tokens.is(base.start() - 1, '=')) {
      bindings.scope.base = tokens.term(base.name());
    }
  }

  /** The name or attribute that the statement is so far, if it is just that. A name is defined. */
  private @Nullable Receiver wholeStatementBefore(int token) {
    Receiver name = Receiver.endingAt(tokens, brackets, token - 1);
    if (name == null || name.start() != statement || name.name() != token - 1) {
      return null;
    }
    if (name.form() == Receiver.Form.NAME) {
      define(name.name());
    }
    return name;
  }

  private void colon(int token) {
    Receiver annotated = wholeStatementBefore(token);
    if (annotated != null) {
      bindings.bind(annotated, bindings.annotationAfter(token));
    } else if (tokens.kind(statement) == TokenKind.NAME && !tokens.isIdentifier(statement)) {
      endStatement(token);
    }
  }

  private void endStatement(int end) {
    if (target != null || inToken != Tokens.NONE) {
      Receiver value = Receiver.endingAt(tokens, brackets, end - 1);
      if (target != null) {
        bindings.bind(target, originOf(value, end));
      } else {
        bindings.bindElements(forToken, inToken, value);
      }
    }
    statement = end + 1;
    inImport = false;
    forToken = Tokens.NONE;
    inToken = Tokens.NONE;
    target = null;
  }

  private Origin originOf(@Nullable Receiver value, int at) {
    if (value == null) {
      return Origin.unnamed(Origin.Kind.VALUE, at);
    }
    // self.app = app inherits what is known of the parameter.
    Origin known = bindings.originOf(value.chain());
    return known.named()
        ? new Origin(Origin.Kind.VALUE, at, known.term(), known.hash())
        : new Origin(Origin.Kind.VALUE, at, tokens.term(value.name()), value.hash());
  }

  private void dot(int dot) {
    Receiver receiver = inImport ? null : Receiver.endingAt(tokens, brackets, dot - 1);
    if (receiver == null) {
      return;
    }
    int opener = brackets.around(dot);
    boolean inCall = tokens.is(opener, '(') && tokens.isIdentifier(opener - 1);
    StatementPrefix soFar = new StatementPrefix(tokens, brackets, statement);
    Site site =
        new Site(
            dot,
            bindings.scope,
            statement,
            bindings.latest,
            inCall ? opener - 1 : Tokens.NONE,
            soFar.labelBefore(receiver.start()),
            blocks.isEmpty() ? TokenValue.NONE : blocks.getFirst(),
            bindings.scope.baseName(),
            new FacetValues(
                FacetExtractor.nearbyNames(tokens, dot, bindings.scope),
                bindings.earlierMembers()));
    MemberAccess access =
        new MemberAccess(
            site,
            receiver,
            originOfReceiver(receiver),
            bindings.originOf(Receiver.chainOf(tokens.hash(receiver.start()))),
            bindings.previousOn(receiver));
    FacetExtractor.setFacets(tokens, access, bindings, soFar.commasBefore(dot));
    accesses.add(access);
    int member = dot + 1;
    if (tokens.isIdentifier(member)) {
      addOccurrence(member, roleOf(member, receiver), site.facets());
      bindings.used(receiver, member);
    }
  }

  private Origin originOfReceiver(Receiver receiver) {
    TokenValue base = bindings.scope.baseName();
    if (receiver.isSelf() && base.exists()) {
      return new Origin(Origin.Kind.ANNOTATION, Tokens.NONE, base, Receiver.called(base.hash()));
    }
    return receiver.form() == Receiver.Form.CALL
        // Then make().member meets thing = make(); thing.member.
        ? new Origin(
            Origin.Kind.VALUE, receiver.name(), tokens.term(receiver.name()), receiver.hash())
        : bindings.originOf(receiver.chain());
  }

  private Role roleOf(int member, Receiver receiver) {
    if (tokens.is(member + 1, '(')) {
      return Role.CALLED;
    }
    boolean annotated = receiver.start() == statement && tokens.is(member + 1, ':');
    return annotated || tokens.is(member + 1, '=') ? Role.ASSIGNED : Role.READ;
  }
}
