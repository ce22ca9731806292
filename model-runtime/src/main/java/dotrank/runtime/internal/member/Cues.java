package dotrank.runtime.internal.member;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.parser.MemberAccess;
import dotrank.runtime.internal.parser.Site;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.TokenValue;
import dotrank.runtime.internal.syntax.Tokens;
import dotrank.runtime.internal.task.CandidateList;
import dotrank.runtime.internal.task.CandidateName;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Names that the network reads beside the last tokens, because they may lie far before those. */
public final class Cues {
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

  private static final String NONE = TokenValue.NONE.spelling();

  private Cues() {}

  /** The cues' spellings, in the order of their names. */
  static List<String> of(CompletionContext context, CandidateList candidates) {
    Site site = context.site();
    Tokens tokens = context.tokens();
    List<String> cues = new ArrayList<>(NAMES.size());
    cues.addAll(
        context
            .memberAccess()
            .map(access -> ofReceiver(access, tokens))
            .orElseGet(() -> List.of(NONE, NONE, NONE)));
    Collections.addAll(
        cues,
        tokens.spelling(context.previousMember()),
        tokens.spelling(site.latest()),
        tokens.spelling(site.callee()),
        tokens.spelling(site.label()),
        site.scope().functionName().spelling(),
        site.base().spelling(),
        site.block().spelling());
    addFingerprint(cues, candidates.offered());
    return cues;
  }

  private static List<String> ofReceiver(MemberAccess access, Tokens tokens) {
    TokenValue root = access.rootOrigin().term();
    return List.of(
        tokens.spelling(access.receiver().name()),
        access.origin().term().spelling(),
        root.exists() ? root.spelling() : tokens.spelling(access.receiver().start()));
  }

  /** A min-hash sample of the list: nearly the same names for one type, whatever the analyzer. */
  private static void addFingerprint(List<String> cues, List<CandidateName> offered) {
    // A hash in the upper half and an index in the lower sort together, without an object for each.
    long[] order = new long[offered.size()];
    int count = 0;
    for (int i = 0; i < order.length; i++) {
      if (!offered.get(i).text().startsWith("_")) {
        order[count++] = (long) Hashes.mix(offered.get(i).hash(), 0) << Integer.SIZE | i;
      }
    }
    Arrays.sort(order, 0, count);
    for (int i = 0; cues.size() < NAMES.size(); i++) {
      cues.add(i < count ? offered.get((int) order[i]).text() : NONE);
    }
  }
}
