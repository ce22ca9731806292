package dotrank.runtime.internal.parser;

import static dotrank.runtime.internal.syntax.Hashes.mix;

import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;
import dotrank.runtime.internal.syntax.Words;

/** Works out the facets of dots and definitions. */
final class FacetExtractor {
  /** About four lines. */
  private static final int NEARBY_TOKENS = 40;

  /** With more bits set of 64, any two sets would overlap by chance. */
  private static final int NEARBY_NAMES = 10;

  /** A longer string is prose, and no key that another use would share. */
  private static final int LONGEST_KEY = 40;

  private FacetExtractor() {}

  static void setFacets(Tokens tokens, MemberAccess access, Bindings bindings, int argument) {
    Site site = access.site();
    FacetValues facets = site.facets();
    int receiver = access.receiver().hash();
    facets.set(Facet.RECEIVER, receiver);
    facets.set(Facet.CHAIN, access.receiver().chain());
    facets.set(Facet.RECEIVER_AND_BLOCK, mix(receiver, site.block().hash()));
    setTokenRuns(facets, tokens, access);

    int previous = tokens.hash(access.previous());
    int latest = tokens.hash(site.latest());
    facets.set(Facet.RECEIVER_AND_PREVIOUS, mix(receiver, previous));
    facets.set(Facet.RECEIVER_AND_LATEST, mix(receiver, latest));
    if (access.previous() != Tokens.NONE) {
      facets.set(Facet.PREVIOUS, previous);
    }
    if (site.latest() != Tokens.NONE) {
      facets.set(Facet.LATEST_TWO, mix(latest, tokens.hash(bindings.beforeLatest)));
    }
    if (access.origin().named()) {
      facets.set(Facet.ORIGIN, access.origin().hash());
      facets.set(Facet.ORIGIN_AND_PREVIOUS, mix(access.origin().hash(), previous));
    }
    if (site.scope().functionName().exists()) {
      int function = site.scope().functionName().hash();
      facets.set(Facet.RECEIVER_AND_FUNCTION, mix(receiver, function));
      facets.set(Facet.FUNCTION_AND_LATEST, mix(function, latest));
      facets.set(
          Facet.RECEIVER_AND_FUNCTION_LAST_WORD, mix(receiver, site.scope().functionLastWord()));
    }
    if (site.callee() != Tokens.NONE) {
      facets.set(Facet.ARGUMENT, mix(tokens.hash(site.callee()), argument));
    }
    if (site.label() != Tokens.NONE) {
      String label = tokens.name(site.label());
      facets.set(Facet.LABEL, Hashes.of(label));
      facets.set(Facet.LABEL_LAST_WORD, Words.last(label));
    }
    setOwners(facets, tokens, access);
  }

  static FacetValues ofDefinition(Bindings bindings) {
    FacetValues facets = new FacetValues(0, 0);
    bindings.scope.setOwner(facets);
    if (bindings.lastDefined != 0) {
      facets.set(Facet.PREVIOUS, bindings.lastDefined);
    }
    return facets;
  }

  /** A name's bit in a set of 64. Java shifts modulo 64, so the hash needs no remainder. */
  static long bitOf(int hash) {
    return 1L << mix(hash, 0);
  }

  private static void setTokenRuns(FacetValues facets, Tokens tokens, MemberAccess access) {
    int receiver = access.receiver().hash();
    int run = 0;
    int token = access.receiver().start();
    for (int length = 1; length <= 12; length++) {
      if (!isBoundary(tokens, token)) {
        run = mix(run, tokens.hash(--token));
      }
      switch (length) {
        case 1 -> {
          facets.set(Facet.AFTER_1_TOKEN, run);
          facets.set(Facet.RECEIVER_AFTER_1_TOKEN, mix(receiver, run));
        }
        case 3 -> {
          facets.set(Facet.AFTER_3_TOKENS, run);
          facets.set(Facet.RECEIVER_AFTER_3_TOKENS, mix(receiver, run));
        }
        case 6 -> facets.set(Facet.RECEIVER_AFTER_6_TOKENS, mix(receiver, run));
        case 12 -> facets.set(Facet.RECEIVER_AFTER_12_TOKENS, mix(receiver, run));
        default -> {}
      }
    }
  }

  /** Nothing looks back past these, so one function's text never shapes another's facets. */
  private static boolean isBoundary(Tokens tokens, int token) {
    return token <= 0
        || tokens.kind(token) == TokenKind.DEDENT
        || tokens.hash(token) == Keywords.DEF;
  }

  static long nearbyNames(Tokens tokens, int dot, Scope scope) {
    long bits = 0;
    int first = Math.max(scope.start(), dot - NEARBY_TOKENS);
    for (int token = dot - 1; token >= first && Long.bitCount(bits) < NEARBY_NAMES; token--) {
      TokenKind kind = tokens.kind(token);
      if (kind == TokenKind.NAME) {
        bits |= bitOf(tokens.hash(token));
      } else if (kind == TokenKind.STRING
          && tokens.end(token) - tokens.start(token) < LONGEST_KEY) {
        bits |= bitOf(Hashes.of(tokens.source(), tokens.start(token) + 1, tokens.end(token) - 1));
      }
    }
    return bits;
  }

  private static void setOwners(FacetValues facets, Tokens tokens, MemberAccess access) {
    String own = tokens.name(access.receiver().name());
    String origin = access.origin().term().name();
    String other;
    if (access.receiver().isSelf()) {
      access.site().scope().setOwner(facets);
      other = origin;
    } else if (!origin.isEmpty() && Character.isUpperCase(origin.charAt(0))) {
      setOwner(facets, origin);
      other = own;
    } else {
      setOwner(facets, own);
      // In admin = make_user() and in new_user, the last word is a second hint at the class.
      other =
          origin.isEmpty()
              ? own.substring(own.lastIndexOf('_') + 1)
              : origin.substring(origin.lastIndexOf('_') + 1);
    }
    if (!other.isEmpty()) {
      facets.set(Facet.OTHER_OWNER, Hashes.folded(other, 0, other.length()));
    }
  }

  private static void setOwner(FacetValues facets, String owner) {
    if (!owner.isEmpty()) {
      facets.set(Facet.OWNER, Hashes.folded(owner, 0, owner.length()));
      facets.set(Facet.OWNER_LAST_WORD, Words.last(owner));
    }
  }
}
