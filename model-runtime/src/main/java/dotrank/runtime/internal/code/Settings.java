package dotrank.runtime.internal.code;

import static dotrank.runtime.internal.text.Hashes.mix;

import dotrank.runtime.internal.text.Hashes;
import dotrank.runtime.internal.text.Keywords;
import dotrank.runtime.internal.text.TokenKind;
import dotrank.runtime.internal.text.Tokens;
import dotrank.runtime.internal.text.Words;

/** Works out the facets of dots and definitions. */
final class Settings {
  private static final int NEARBY_TOKENS = 40;
  private static final int NEARBY_NAMES = 10;

  private Settings() {}

  /** The setting of a dot, still without facets. */
  static Setting begin(Tokens tokens, int dot, Bindings bindings) {
    return new Setting(nearbyNames(tokens, dot, bindings.scope), bindings.earlierMembers());
  }

  static void setFacets(Tokens tokens, Site site, Bindings bindings, int argument) {
    Setting setting = site.setting();
    int receiver = site.receiver().hash();
    setting.set(Facet.RECEIVER, receiver);
    setting.set(Facet.CHAIN, site.receiver().chain());
    setting.set(Facet.RECEIVER_AND_BLOCK, mix(receiver, site.block().hash()));
    setTokenRuns(setting, tokens, site);

    int previous = tokens.hash(site.previous());
    int latest = tokens.hash(site.latest());
    setting.set(Facet.RECEIVER_AND_PREVIOUS, mix(receiver, previous));
    setting.set(Facet.RECEIVER_AND_LATEST, mix(receiver, latest));
    if (site.previous() != Tokens.NONE) {
      setting.set(Facet.PREVIOUS, previous);
    }
    if (site.latest() != Tokens.NONE) {
      setting.set(Facet.LATEST_TWO, mix(latest, tokens.hash(bindings.beforeLatest)));
    }
    if (site.origin().named()) {
      setting.set(Facet.ORIGIN, site.origin().hash());
      setting.set(Facet.ORIGIN_AND_PREVIOUS, mix(site.origin().hash(), previous));
    }
    if (site.scope().functionName().exists()) {
      int function = site.scope().functionName().hash();
      setting.set(Facet.RECEIVER_AND_FUNCTION, mix(receiver, function));
      setting.set(Facet.FUNCTION_AND_LATEST, mix(function, latest));
      setting.set(
          Facet.RECEIVER_AND_FUNCTION_LAST_WORD,
          mix(receiver, Words.last(site.scope().functionName().name())));
    }
    if (site.callee() != Tokens.NONE) {
      setting.set(Facet.ARGUMENT, mix(tokens.hash(site.callee()), argument));
    }
    if (site.label() != Tokens.NONE) {
      String label = tokens.name(site.label());
      setting.set(Facet.LABEL, Hashes.of(label));
      setting.set(Facet.LABEL_LAST_WORD, Words.last(label));
    }
    setOwners(setting, tokens, site);
  }

  static Setting ofDefinition(Bindings bindings) {
    Setting setting = new Setting(0, 0);
    setOwner(setting, bindings.scope.className().name());
    if (bindings.lastDefined != 0) {
      setting.set(Facet.PREVIOUS, bindings.lastDefined);
    }
    return setting;
  }

  /** A name's bit in a set of 64. */
  static long bitOf(int hash) {
    return 1L << mix(hash, 0);
  }

  private static void setTokenRuns(Setting setting, Tokens tokens, Site site) {
    int receiver = site.receiver().hash();
    int run = 0;
    int token = site.receiver().start();
    for (int length = 1; length <= 12; length++) {
      if (!isBoundary(tokens, token)) {
        run = mix(run, tokens.hash(--token));
      }
      switch (length) {
        case 1 -> {
          setting.set(Facet.AFTER_1_TOKEN, run);
          setting.set(Facet.RECEIVER_AFTER_1_TOKEN, mix(receiver, run));
        }
        case 3 -> {
          setting.set(Facet.AFTER_3_TOKENS, run);
          setting.set(Facet.RECEIVER_AFTER_3_TOKENS, mix(receiver, run));
        }
        case 6 -> setting.set(Facet.RECEIVER_AFTER_6_TOKENS, mix(receiver, run));
        case 12 -> setting.set(Facet.RECEIVER_AFTER_12_TOKENS, mix(receiver, run));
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

  private static long nearbyNames(Tokens tokens, int dot, Scope scope) {
    long bits = 0;
    int first = Math.max(scope.start(), dot - NEARBY_TOKENS);
    for (int token = dot - 1; token >= first && Long.bitCount(bits) < NEARBY_NAMES; token--) {
      TokenKind kind = tokens.kind(token);
      if (kind == TokenKind.NAME) {
        bits |= bitOf(tokens.hash(token));
      } else if (kind == TokenKind.STRING && tokens.end(token) - tokens.start(token) < 40) {
        bits |= bitOf(Hashes.of(tokens.source(), tokens.start(token) + 1, tokens.end(token) - 1));
      }
    }
    return bits;
  }

  private static void setOwners(Setting setting, Tokens tokens, Site site) {
    String own = tokens.name(site.receiver().name());
    String origin = site.origin().term().name();
    String other;
    if (site.receiver().isSelf()) {
      setOwner(setting, site.scope().className().name());
      other = origin;
    } else if (!origin.isEmpty() && Character.isUpperCase(origin.charAt(0))) {
      setOwner(setting, origin);
      other = own;
    } else {
      setOwner(setting, own);
      // In admin = make_user() and in new_user, the last word is a second hint at the class.
      other =
          origin.isEmpty()
              ? own.substring(own.lastIndexOf('_') + 1)
              : origin.substring(origin.lastIndexOf('_') + 1);
    }
    if (!other.isEmpty()) {
      setting.set(Facet.OTHER_OWNER, Hashes.folded(other, 0, other.length()));
    }
  }

  private static void setOwner(Setting setting, String owner) {
    if (!owner.isEmpty()) {
      setting.set(Facet.OWNER, Hashes.folded(owner, 0, owner.length()));
      setting.set(Facet.OWNER_LAST_WORD, Words.last(owner));
    }
  }
}
