package dotrank.runtime.internal.parser;

import dotrank.runtime.internal.syntax.Brackets;
import dotrank.runtime.internal.syntax.TokenChunk;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What one pass over a chunk's tokens finds. Token indexes count from the chunk's start.
 *
 * @param accesses every dot that accesses a member, in order, whether or not a member follows yet
 * @param occurrences members used and defined, in order
 * @param imported the tokens of all names in import statements, in order
 */
public record ParsedChunk(
    TokenChunk tokenChunk,
    Brackets brackets,
    List<MemberAccess> accesses,
    List<Occurrence> occurrences,
    List<Integer> imported,
    ChunkNames names,
    Links links) {

  /**
   * How a chunk depends on those before it, and what it leaves to those after.
   *
   * @param consulted for each scope before it, the answers that it got from there
   * @param kept how many of those scopes are still open after it
   * @param bound for each scope after it, what it bound there
   */
  record Links(
      ParserState before,
      List<Map<Integer, Origin>> consulted,
      int kept,
      List<Map<Integer, Origin>> bound,
      ParserState after) {

    static Links of(
        ParserState before,
        List<Map<Integer, Origin>> consulted,
        int kept,
        List<Map<Integer, Origin>> bound,
        ParserState.Nesting after) {
      List<OriginTable> origins = new ArrayList<>(bound.size());
      for (int scope = 0; scope < bound.size(); scope++) {
        OriginTable earlier = scope < kept ? before.origins().get(scope) : OriginTable.NONE;
        origins.add(earlier.plus(bound.get(scope)));
      }
      return new Links(before, consulted, kept, bound, new ParserState(after, origins));
    }

    boolean holdAfter(ParserState state) {
      if (!state.nesting().equals(before.nesting())) {
        return false;
      }
      for (int scope = 0; scope < consulted.size(); scope++) {
        OriginTable now = state.origins().get(scope);
        if (!now.equals(before.origins().get(scope))) {
          for (Map.Entry<Integer, Origin> answer : consulted.get(scope).entrySet()) {
            if (!now.get(answer.getKey()).equals(answer.getValue())) {
              return false;
            }
          }
        }
      }
      return true;
    }
  }

  public Tokens tokens() {
    return tokenChunk.tokens();
  }

  /** This chunk as it parses in that state. It is parsed again only if it has to be. */
  ParsedChunk after(ParserState state) {
    if (state.equals(links.before())) {
      return this;
    }
    if (!links.holdAfter(state)) {
      return ChunkParser.parse(tokenChunk, state);
    }
    Links moved =
        Links.of(state, links.consulted(), links.kept(), links.bound(), links.after().nesting());
    return new ParsedChunk(tokenChunk, brackets, accesses, occurrences, imported, names, moved);
  }

  /** The access whose dot is this token. */
  public Optional<MemberAccess> accessAt(int token) {
    int index = Tokens.countBefore(accesses, MemberAccess::dot, token);
    return index < accesses.size() && accesses.get(index).dot() == token
        ? Optional.of(accesses.get(index))
        : Optional.empty();
  }
}
