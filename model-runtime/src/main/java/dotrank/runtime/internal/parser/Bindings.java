package dotrank.runtime.internal.parser;

import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.Receiver;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is known of the names in one scope, as far as the text has been read. */
final class Bindings {
  private static final int OPTIONAL = Hashes.of("Optional");

  /** Bounds the cost of a look-up under absurd nesting. */
  private static final int MOST_PARENTS = 8;

  /** Few enough that their bits leave a set of 64 mostly empty. */
  private static final int EARLIER_MEMBERS = 12;

  final Scope scope;
  final @Nullable Bindings parent;

  /** The indentation depth of the scope's header. */
  final int depth;

  /** The members last used in this scope, on any receiver. */
  int latest = Tokens.NONE;

  int beforeLatest = Tokens.NONE;

  /** The hash of the name that the scope defined last, or 0. */
  int lastDefined;

  /** What earlier chunks of the file were asked, and what they answered. */
  final Map<Integer, Origin> consulted = new HashMap<>();

  private final long[] memberBits = new long[EARLIER_MEMBERS];
  private int members;

  private final Tokens tokens;
  private final OriginTable earlier;
  private final Map<Integer, Origin> origins = new HashMap<>();
  private final Map<Integer, Integer> previousMembers = new HashMap<>();

  Bindings(Tokens tokens, Scope scope, @Nullable Bindings parent, int depth, OriginTable earlier) {
    this.tokens = tokens;
    this.earlier = earlier;
    this.scope = scope;
    this.parent = parent;
    this.depth = depth;
  }

  Origin originOf(int chain) {
    Integer key = chain;
    Bindings bindings = this;
    for (int level = 0; bindings != null && level < MOST_PARENTS; level++) {
      Origin origin = bindings.origins.get(key);
      if (origin == null && bindings.scope.keyword == Tokens.NONE) {
        origin = bindings.consulted.computeIfAbsent(key, bindings.earlier::get);
      }
      if (origin != null && origin.kind() != Origin.Kind.UNKNOWN) {
        return origin;
      }
      bindings = bindings.parent;
    }
    return Origin.UNKNOWN;
  }

  Map<Integer, Origin> boundForLaterChunks() {
    if (origins.isEmpty()) {
      return Map.of();
    }
    Map<Integer, Origin> bound = new HashMap<>(origins);
    bound.replaceAll((chain, origin) -> origin.forLaterChunks());
    return bound;
  }

  int previousOn(Receiver receiver) {
    return previousMembers.getOrDefault(receiver.chain(), Tokens.NONE);
  }

  void used(Receiver receiver, int member) {
    previousMembers.put(receiver.chain(), member);
    beforeLatest = latest;
    latest = member;
    memberBits[members++ % memberBits.length] = FacetExtractor.bitOf(tokens.hash(member));
  }

  long earlierMembers() {
    long bits = 0;
    for (long bit : memberBits) {
      bits |= bit;
    }
    return bits;
  }

  void bind(int name, Origin origin) {
    int chain = Receiver.chainOf(tokens.hash(name));
    origins.put(chain, origin);
    previousMembers.remove(chain);
  }

  void bind(Receiver target, Origin origin) {
    // The other methods of a class see what one assigns to self.
    boolean shared = tokens.hash(target.start()) == Keywords.SELF;
    (shared && parent != null ? parent : this).origins.put(target.chain(), origin);
    previousMembers.remove(target.chain());
  }

  /** Binds the loop variables between {@code for} and {@code in} to elements of the value. */
  void bindElements(int forToken, int inToken, @Nullable Receiver value) {
    List<Integer> names = new ArrayList<>();
    for (int token = forToken + 1; token < inToken; token++) {
      if (tokens.isIdentifier(token)) {
        names.add(token);
      }
    }
    for (int i = 0; i < names.size(); i++) {
      int name = names.get(i);
      int place = names.size() - i;
      bind(
          name,
          value == null
              ? Origin.unnamed(Origin.Kind.VALUE, name)
              : new Origin(
                  Origin.Kind.VALUE,
                  name,
                  tokens.term(value.name()),
                  Hashes.mix(value.hash(), place)));
    }
  }

  /** The origin that the annotation after this colon gives. */
  Origin annotationAfter(int colon) {
    int token = dottedNameEnd(colon + 1);
    if (tokens.hash(token) == OPTIONAL && tokens.is(token + 1, '[')) {
      token = dottedNameEnd(token + 2);
    }
    String name = tokens.name(token);
    return name.isEmpty()
        ? Origin.unnamed(Origin.Kind.ANNOTATION, colon)
        : new Origin(
            Origin.Kind.ANNOTATION, colon, tokens.term(token), Receiver.called(Hashes.of(name)));
  }

  private int dottedNameEnd(int first) {
    int token = first;
    while (tokens.is(token + 1, '.') && tokens.isIdentifier(token + 2)) {
      token += 2;
    }
    return token;
  }
}
