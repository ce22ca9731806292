package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.code.Site;
import dotrank.runtime.internal.text.Hashes;
import dotrank.runtime.internal.text.Tokens;
import java.util.ArrayList;
import java.util.Comparator;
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
    int root =
        site.rootOrigin().name() == Tokens.NONE
            ? site.receiver().start()
            : site.rootOrigin().name();
    int[] tokens = {
      site.receiver().name(),
      site.origin().name(),
      root,
      site.previous(),
      site.latest(),
      site.callee(),
      site.label(),
      site.scope().functionName(),
      site.base(),
      site.block()
    };
    List<String> cues = new ArrayList<>();
    for (int token : tokens) {
      cues.add(cursor.tokens.spelling(token));
    }
    // A min-hash sample of the list: nearly the same names for one type, whatever the analyzer.
    offered.stream()
        .filter(name -> !name.text().startsWith("_"))
        .sorted(Comparator.comparingInt(name -> Hashes.mix(name.hash(), 0)))
        .limit(FINGERPRINT)
        .forEach(name -> cues.add(name.text()));
    while (cues.size() < NAMES.size()) {
      cues.add(cursor.tokens.spelling(Tokens.NONE));
    }
    return cues;
  }
}
