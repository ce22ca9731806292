package dotrank.runtime.internal.code;

import dotrank.runtime.internal.code.Mention.Role;
import dotrank.runtime.internal.text.Keywords;
import dotrank.runtime.internal.text.TokenKind;
import dotrank.runtime.internal.text.Tokens;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads scopes, bindings and dots off the tokens in one forward pass. It is no parser: code being
 * typed rarely parses, and a wrong reading only weakens a signal.
 */
final class OutlineReader {
  /** How far back from a dot its label and its place among arguments are looked for. */
  private static final int LOOK_BACK = 64;

  private final Tokens tokens;
  private final Brackets brackets;
  private final List<Site> sites = new ArrayList<>();
  private final List<Setting> settings = new ArrayList<>();
  private final List<Mention> mentions = new ArrayList<>();
  private final List<Integer> imported = new ArrayList<>();
  private Bindings bindings;

  /** The first token of each open block's header, innermost first. */
  private final Deque<Integer> blocks = new ArrayDeque<>();

  private int lineStart;
  private int previousLineStart;

  // The statement being read.
  private int statement;
  private boolean inImport;
  private int forToken = Tokens.NONE;
  private int inToken = Tokens.NONE;
  private @Nullable Receiver target;

  OutlineReader(Tokens tokens) {
    this.tokens = tokens;
    this.brackets = new Brackets(tokens);
    this.bindings =
        new Bindings(tokens, new Scope(Scope.Kind.MODULE, 0, tokens.size(), null), null, -1);
  }

  Outline read() {
    for (int token = 0; token < tokens.size(); token++) {
      switch (tokens.kind(token)) {
        case NAME -> name(token);
        case OPERATOR -> operator(token);
        case NEWLINE -> {
          endStatement(token);
          previousLineStart = lineStart;
          lineStart = token + 1;
          if (tokens.kind(token + 1) != TokenKind.INDENT) {
            closeScopes(token + 1);
          }
        }
        case INDENT -> {
          blocks.push(previousLineStart);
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
    return new Outline(tokens, brackets, sites, settings, mentions, imported);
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
    return bindings.parent != null && brackets.around(token) == bindings.scope.start() + 2;
  }

  private void imported(int token) {
    imported.add(token);
    if (tokens.isIdentifier(token) && !tokens.is(token - 1, '.')) {
      int real = tokens.hash(token - 1) == Keywords.AS ? Math.max(0, token - 2) : token;
      bindings.bind(token, new Origin(Origin.Kind.IMPORT, token, real, tokens.hash(real)));
    }
  }

  private void openScope(int keyword, Scope.Kind kind) {
    if (tokens.isIdentifier(keyword + 1)) {
      define(keyword + 1);
      bindings =
          new Bindings(
              tokens,
              new Scope(kind, keyword, tokens.size(), bindings.scope),
              bindings,
              blocks.size());
    }
  }

  private void define(int name) {
    if (bindings.scope.kind != Scope.Kind.FUNCTION) {
      mention(name, Role.DEFINED, Settings.ofDefinition(tokens, bindings));
      bindings.lastDefined = name;
    }
  }

  private void mention(int name, Role role, Setting setting) {
    mentions.add(new Mention(name, role, setting, Sequel.after(tokens, brackets, name)));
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
      bindings.bind(keyword + 1, new Origin(Origin.Kind.VALUE, keyword + 1, value.name(), hash));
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
      bindings.scope.baseToken = base.name();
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
        ? new Origin(Origin.Kind.VALUE, at, known.name(), known.hash())
        : new Origin(Origin.Kind.VALUE, at, value.name(), value.hash());
  }

  private void dot(int dot) {
    Receiver receiver = inImport ? null : Receiver.endingAt(tokens, brackets, dot - 1);
    if (receiver == null) {
      return;
    }
    int opener = brackets.around(dot);
    boolean inCall = tokens.is(opener, '(') && tokens.isIdentifier(opener - 1);
    Site site =
        new Site(
            dot,
            bindings.scope,
            statement,
            receiver,
            originOfReceiver(receiver),
            bindings.originOf(Receiver.chainOf(tokens.hash(receiver.start()))),
            bindings.previousOn(receiver),
            bindings.latest,
            inCall ? opener - 1 : Tokens.NONE,
            labelBefore(receiver.start()),
            blocks.isEmpty() ? Tokens.NONE : blocks.getFirst(),
            bindings.scope.baseName());
    Setting setting = Settings.ofDot(tokens, site, bindings, commasBefore(dot));
    sites.add(site);
    settings.add(setting);
    int member = dot + 1;
    if (tokens.isIdentifier(member)) {
      mention(member, roleOf(member, receiver), setting);
      bindings.used(receiver, member);
    }
  }

  private Origin originOfReceiver(Receiver receiver) {
    int base = bindings.scope.baseName();
    if (receiver.isSelf() && base != Tokens.NONE) {
      return new Origin(Origin.Kind.ANNOTATION, base, base, Receiver.called(tokens.hash(base)));
    }
    return receiver.form() == Receiver.Form.CALL
        // Then make().member meets thing = make(); thing.member.
        ? new Origin(Origin.Kind.VALUE, receiver.name(), receiver.name(), receiver.hash())
        : bindings.originOf(receiver.chain());
  }

  private Role roleOf(int member, Receiver receiver) {
    if (tokens.is(member + 1, '(')) {
      return Role.CALLED;
    }
    boolean annotated = receiver.start() == statement && tokens.is(member + 1, ':');
    return annotated || tokens.is(member + 1, '=') ? Role.ASSIGNED : Role.READ;
  }

  private int commasBefore(int dot) {
    int opener = brackets.around(dot);
    int commas = 0;
    for (int token = Math.max(statement, dot - LOOK_BACK); token < dot; token++) {
      if (token > opener && tokens.is(token, ',') && brackets.around(token) == opener) {
        commas++;
      }
    }
    return commas;
  }

  /** The {@code x} of the nearest {@code x = ...}, {@code "x": ...} or {@code d["x"] = ...}. */
  private int labelBefore(int start) {
    int level = brackets.around(start);
    boolean pastComma = false;
    for (int token = start - 1; token > Math.max(statement, start - LOOK_BACK); token--) {
      char operator = tokens.operator(token);
      if (token == level) {
        level = brackets.around(token);
        pastComma = false;
      } else if (brackets.around(token) == level && !pastComma) {
        pastComma = operator == ',';
        if (operator == '=' || (operator == ':' && tokens.is(level, '{'))) {
          int label = tokens.is(token - 1, ']') ? token - 2 : token - 1;
          return tokens.name(label).isEmpty() ? Tokens.NONE : label;
        }
      }
    }
    return Tokens.NONE;
  }
}
