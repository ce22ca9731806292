package dotrank.runtime.internal.member.guess;

import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.member.guess.AttributeHint.Kind;
import dotrank.runtime.internal.parser.MemberAccess;
import dotrank.runtime.internal.parser.Origin;
import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.parser.Scope;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.Receiver;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the {@link AttributeHint}s around a dot. */
public final class AttributeHints {
  // How many tokens are read: several hundred lines, in a few hundredths of a millisecond.
  private static final int REACH_ABOVE = 4000;
  private static final int REACH_BELOW = 2000;

  /** A longer string is prose. It leaves room for a named tuple's fields. */
  private static final int LONGEST_STRING = 120;

  private static final int NAMEDTUPLE = Hashes.of("namedtuple");

  /** In the order of their finding, which is from the cursor outwards. */
  private final Map<String, AttributeHint> hints = new LinkedHashMap<>();

  private int origin;
  private int receiver;

  /** There are none where no member is being completed. */
  public AttributeHints(FileView file) {
    file.context().memberAccess().ifPresent(access -> read(file, access));
  }

  public @Nullable AttributeHint of(String name) {
    return hints.get(name);
  }

  /** The names that have a hint of this kind, the nearest first. */
  List<String> names(Kind kind) {
    List<String> names = new ArrayList<>();
    hints.forEach(
        (name, hint) -> {
          if (hint.is(kind)) {
            names.add(name);
          }
        });
    return names;
  }

  private void read(FileView file, MemberAccess access) {
    List<ParsedChunk> chunks = file.context().file().chunks();
    int here = file.context().chunk();
    origin = access.origin().kind() == Origin.Kind.IMPORT ? 0 : access.origin().term().hash();
    receiver = access.receiver().chain();
    if (access.receiver().isSelf()) {
      readParameters(chunks.get(here), access);
    }
    int distance = 0;
    for (int index = here; index >= 0 && distance < REACH_ABOVE; index--) {
      ParsedChunk chunk = chunks.get(index);
      int token = index == here ? access.dot() : chunk.tokens().size();
      while (--token >= 0 && distance < REACH_ABOVE) {
        read(chunk, token, distance++);
      }
    }
    // What lies below counts as farther than all above, so the rest of this chunk need not be read.
    distance = REACH_ABOVE;
    int end = REACH_ABOVE + REACH_BELOW;
    for (int index = here + 1;
        file.seesBelow() && index < chunks.size() && distance < end;
        index++) {
      ParsedChunk chunk = chunks.get(index);
      for (int token = 0; token < chunk.tokens().size() && distance < end; token++) {
        read(chunk, token, distance++);
      }
    }
  }

  private void readParameters(ParsedChunk chunk, MemberAccess access) {
    Tokens tokens = chunk.tokens();
    Scope scope = access.site().scope();
    int opener = scope.afterName();
    if (scope.kind != Scope.Kind.FUNCTION || !tokens.is(opener, '(')) {
      return;
    }
    for (int token = opener + 1;
        token < access.dot() && chunk.brackets().openerOf(token) != opener;
        token++) {
      if (tokens.isIdentifier(token)
          && chunk.brackets().around(token) == opener
          && (tokens.is(token - 1, ',') || tokens.is(token - 1, '*'))) {
        add(tokens.text(token), Kind.PARAMETER, access.dot() - token);
        add("_" + tokens.text(token), Kind.PARAMETER, access.dot() - token);
      }
    }
  }

  private void read(ParsedChunk chunk, int token, int distance) {
    Tokens tokens = chunk.tokens();
    if (tokens.kind(token) == TokenKind.STRING) {
      readString(chunk, token, distance);
    } else if (tokens.is(token + 1, '=') && tokens.isIdentifier(token)) {
      int opener = chunk.brackets().around(token);
      if (tokens.is(opener, '(') && tokens.hash(opener - 2) != Keywords.DEF) {
        add(tokens.text(token), Kind.KEYWORD, distance);
        if (isInOrigin(chunk, token)) {
          add(tokens.text(token), Kind.IN_ORIGIN, distance);
        }
      }
    }
  }

  private void readString(ParsedChunk chunk, int token, int distance) {
    Tokens tokens = chunk.tokens();
    int from = tokens.start(token) + 1;
    int to = tokens.end(token) - 1;
    if (to <= from || to - from > LONGEST_STRING) {
      return;
    }
    if (tokens.source().startsWith("--", from) && to - from > 2) {
      add(tokens.source().substring(from + 2, to).replace('-', '_'), Kind.OPTION, distance);
      return;
    }
    if (calleeOf(chunk, token) == NAMEDTUPLE && tokens.is(token - 1, ',')) {
      for (String field : tokens.source().substring(from, to).split("[, ]+", -1)) {
        add(field, Kind.DECLARED, distance);
      }
    }
    String name = tokens.name(token);
    if (name.isEmpty()) {
      return;
    }
    add(name, Kind.STRING, distance);
    if (tokens.is(token - 1, '(') || (tokens.is(token - 1, '=') && calleeOf(chunk, token) != 0)) {
      add(name, Kind.DECLARED, distance);
    }
    if (isInOrigin(chunk, token)) {
      add(name, Kind.IN_ORIGIN, distance);
    }
    if (tokens.is(token - 1, '[')) {
      Receiver subscripted = Receiver.endingAt(tokens, chunk.brackets(), token - 2);
      if (subscripted != null && subscripted.chain() == receiver) {
        add(name, Kind.KEY_OF_RECEIVER, distance);
      }
    }
  }

  private boolean isInOrigin(ParsedChunk chunk, int token) {
    return origin != 0 && calleeOf(chunk, token) == origin;
  }

  /** The hash of the name that the nearest call around the token calls, or 0. */
  private static int calleeOf(ParsedChunk chunk, int token) {
    int opener = chunk.brackets().around(token);
    // Two displays deep reaches the keys in f({"a": 1}) and in f([{"a": 1}]).
    for (int depth = 0; depth < 2 && !chunk.tokens().is(opener, '('); depth++) {
      opener = chunk.brackets().around(opener);
    }
    return chunk.tokens().is(opener, '(') ? chunk.tokens().hash(opener - 1) : 0;
  }

  private void add(String name, Kind kind, int distance) {
    hints.computeIfAbsent(name, key -> new AttributeHint()).add(kind, distance);
  }
}
