package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.code.Site;
import dotrank.runtime.internal.text.Hashes;
import dotrank.runtime.internal.text.Term;
import dotrank.runtime.internal.text.Tokens;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Names that the network reads beside the last tokens, because they may lie far before those. */
public final class Cues {
  private static final int FINGERPRINT = 6;

  public static final List<String> NAMES =
      List.of(
          "receiver",
          "origin",
          "root",
          "previous",
          "latest",
          "callee",
          "label",
          "function",
          "base",
          "block",
          "fingerprint_1",
          "fingerprint_2",
          "fingerprint_3",
          "fingerprint_4",
          "fingerprint_5",
          "fingerprint_6");

  private Cues() {}

  /** The cues' spellings, in the order of their names. {@code offered} is the analyzer's list. */
  public static List<String> of(Cursor cursor, List<Name> offered) {
    Site site = cursor.site;
    Tokens tokens = cursor.tokens;
    Term root = site.rootOrigin().term();
    List<String> cues = new ArrayList<>(NAMES.size());
    Collections.addAll(
        cues,
        tokens.spelling(site.receiver().name()),
        site.origin().term().spelling(),
        root.exists() ? root.spelling() : tokens.spelling(site.receiver().start()),
        tokens.spelling(site.previous()),
        tokens.spelling(site.latest()),
        tokens.spelling(site.callee()),
        tokens.spelling(site.label()),
        site.scope().functionName().spelling(),
        site.base().spelling(),
        site.block().spelling());
    // A min-hash sample of the list: nearly the same names for one type, whatever the analyzer.
    long[] order = new long[offered.size()];
    int count = 0;
    for (int i = 0; i < order.length; i++) {
      if (!offered.get(i).text().startsWith("_")) {
        order[count++] = (long) Hashes.mix(offered.get(i).hash(), 0) << Integer.SIZE | i;
      }
    }
    Arrays.sort(order, 0, count);
    for (int i = 0; i < Math.min(count, FINGERPRINT); i++) {
      cues.add(offered.get((int) order[i]).text());
    }
    while (cues.size() < NAMES.size()) {
      cues.add(Term.NONE.spelling());
    }
    return cues;
  }
}
