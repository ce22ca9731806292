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

  static Setting ofDot(Tokens tokens, Site site, Bindings bindings, int argument) {
    Setting setting = new Setting(nearbyNames(tokens, site), bindings.earlierMembers());
    int receiver = site.receiver().hash();
    setting.set(Facet.RECEIVER, receiver);
    setting.set(Facet.CHAIN, site.receiver().chain());
    setting.set(Facet.RECEIVER_AND_BLOCK, mix(receiver, tokens.hash(site.block())));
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
    if (site.scope().functionName() != Tokens.NONE) {
      int function = tokens.hash(site.scope().functionName());
      setting.set(Facet.RECEIVER_AND_FUNCTION, mix(receiver, function));
      setting.set(Facet.FUNCTION_AND_LATEST, mix(function, latest));
      setting.set(
          Facet.RECEIVER_AND_FUNCTION_LAST_WORD,
          mix(receiver, lastWord(tokens, site.scope().functionName())));
    }
    if (site.callee() != Tokens.NONE) {
      setting.set(Facet.ARGUMENT, mix(tokens.hash(site.callee()), argument));
    }
    if (site.label() != Tokens.NONE) {
      setting.set(Facet.LABEL, Hashes.of(tokens.name(site.label())));
      setting.set(Facet.LABEL_LAST_WORD, lastWord(tokens, site.label()));
    }
    setOwners(setting, tokens, site);
    return setting;
  }

  static Setting ofDefinition(Tokens tokens, Bindings bindings) {
    Setting setting = new Setting(0, 0);
    setOwner(setting, tokens.name(bindings.scope.className()));
    if (bindings.lastDefined != Tokens.NONE) {
      setting.set(Facet.PREVIOUS, tokens.hash(bindings.lastDefined));
    }
    return setting;
  }

  /** A name's bit in a set of 64. */
  static long bitOf(int hash) {
    return 1L << mix(hash, 0);
  }

  private static int lastWord(Tokens tokens, int token) {
    return Words.last(tokens.source(), tokens.start(token), tokens.end(token));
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
    return token < 0
        || tokens.kind(token) == TokenKind.DEDENT
        || tokens.hash(token) == Keywords.DEF;
  }

  private static long nearbyNames(Tokens tokens, Site site) {
    long bits = 0;
    int first = Math.max(site.scope().start(), site.dot() - NEARBY_TOKENS);
    for (int token = site.dot() - 1;
        token >= first && Long.bitCount(bits) < NEARBY_NAMES;
        token--) {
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
    String origin = tokens.name(site.origin().name());
    String other;
    if (site.receiver().isSelf()) {
      setOwner(setting, tokens.name(site.scope().className()));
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
      setting.set(Facet.OWNER_LAST_WORD, Words.last(owner, 0, owner.length()));
    }
  }
}
