package dotrank.runtime.internal.line;

import dotrank.runtime.internal.line.source.Passage;
import dotrank.runtime.lm.LineModel;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** One candidate for a draft's next piece, among its rivals. */
public final class PieceEvidence {
  /** What the network for pieces may read. */
  public static final GateSignals<PieceEvidence> SIGNALS = declare();

  final Draft draft;
  final PieceCandidate own;
  private final Matches matches;
  private final List<PieceCandidate> rivals;
  private final LineMenu menu;
  private final double topOfMenu;
  private final LineScope scope;

  PieceEvidence(
      Draft draft,
      PieceCandidate own,
      Matches matches,
      List<PieceCandidate> rivals,
      LineMenu menu,
      LineScope scope) {
    this.draft = draft;
    this.own = own;
    this.matches = matches;
    this.rivals = rivals;
    this.menu = menu;
    this.topOfMenu = rivals.stream().mapToDouble(each -> each.inMenu).max().orElse(0);
    this.scope = scope;
  }

  /** What it adds to the line. */
  public String rest() {
    return draft.restOf(own.text, own.spaced);
  }

  LineStep.Support support() {
    int length = PieceCandidate.LENGTHS - 1;
    while (length > 0 && matches.total.countsByLength[length] == 0) {
      length--;
    }
    return new LineStep.Support(
        own.longest() >= 2 && own.best != null && !own.best.renamed(),
        own.listed,
        own.countsByLength[length],
        matches.total.countsByLength[length] - own.countsByLength[length]);
  }

  private static GateSignals<PieceEvidence> declare() {
    var all = new GateSignals<PieceEvidence>();
    declareCounts(all);
    declareBestMatch(all);
    all.flag("menu", e -> e.topOfMenu > 0);
    all.add("menu_own", e -> e.topOfMenu > 0 && e.own.isWord() ? LineModel.logit(e.own.inMenu) : 0);
    all.add("menu_share", e -> e.own.inMenu);
    all.add("menu_top", e -> e.topOfMenu);
    all.flag(
        "menu_goes_on",
        e -> e.topOfMenu > 0 && e.draft.line.length() - e.draft.letters.length() > e.menu.start());
    all.count("letters", e -> e.draft.letters.length());
    all.flag("space_typed", e -> e.draft.spaced);
    all.flag("typed_out", e -> e.own.text.equals(e.draft.letters));
    all.count("length", e -> e.own.text.length());
    all.count("column", e -> e.draft.line.length() + e.draft.cursor.indentation);
    all.count("pieces_in_line", e -> e.draft.own.size() - 1);
    all.count("depth", e -> e.draft.open.depth());
    all.flag("continued_line", e -> e.draft.cursor.atLineStart.depth() > 0);
    all.flag(
        "opened_above",
        e ->
            e.draft.open.depth() > 0 && e.draft.open.depth() <= e.draft.cursor.atLineStart.depth());
    all.flag("in_scope", e -> e.own.isWord() && e.scope.has(e.own.hash, e.own.text));
    all.flag("in_line", e -> e.usesFrom(e.draft.first, e.draft.hashes.length) > 0);
    all.count("just_above", e -> e.usesFrom(0, e.draft.first));
    all.kind(e -> PieceKinds.of(e.own.text, e.own.spaced, e.draft.open.inString()));
    for (int back : new int[] {1, 2, 3}) {
      all.kind(e -> PieceKinds.back(e.draft, back));
    }
    all.kind(e -> PieceKinds.back(e.draft, Math.max(1, e.draft.own.size() - 1)));
    all.kind(e -> PieceKinds.innermost(e.draft));
    return all;
  }

  @SuppressWarnings("EnumOrdinal") // As in PieceCandidate.
  private static void declareCounts(GateSignals<PieceEvidence> all) {
    for (Passage.Place place : Passage.Place.values()) {
      String where = place.name().toLowerCase(Locale.ROOT);
      int at = place.ordinal();
      all.count(where + "_matches", e -> e.own.counts[at]);
      all.count(where + "_all_matches", e -> e.matches.total.counts[at]);
      all.count(where + "_longest", e -> e.own.longest[at]);
      all.count(where + "_score", e -> e.own.bestScores[at]);
    }
    for (int i = 0; i < PieceCandidate.LENGTHS; i++) {
      int at = i;
      all.count("matches_of_" + (1 << i), e -> e.own.countsByLength[at]);
      all.count(
          "misses_of_" + (1 << i),
          e -> e.matches.total.countsByLength[at] - e.own.countsByLength[at]);
    }
    all.count("aligned", e -> e.own.aligned);
    all.count("aligned_misses", e -> e.matches.total.aligned - e.own.aligned);
    all.count("votes", e -> e.own.votes);
    all.add("vote_share", e -> LineModel.logit(e.own.votes / (e.matches.total.votes + 1e-6)));
    all.add(
        "sharp_share",
        e -> LineModel.logit(e.own.sharpVotes / (e.matches.total.sharpVotes + 1e-6)));
    all.count("rival_longest", e -> e.ofBestRival(PieceCandidate::longest));
    all.count("rival_score", e -> e.ofBestRival(PieceCandidate::bestScore));
    all.count("distinct", e -> e.matches.distinct());
    all.count("nearest", e -> Math.min(e.own.nearest, 5000));
    all.flag(
        "is_nearest",
        e -> e.own.nearest < Integer.MAX_VALUE && e.own.nearest == e.matches.total.nearest);
  }

  private static void declareBestMatch(GateSignals<PieceEvidence> all) {
    all.count("best_distance", e -> e.ofBest(match -> match.passage().distanceOf(match.piece())));
    all.count("best_exact", e -> e.ofBest(PieceCandidate.Match::exact));
    all.add("best_changed", e -> e.ofBest(PieceCandidate.Match::changed));
    all.add("best_aligned", e -> e.ofBest(match -> match.aligned() ? 1 : 0));
    all.add("best_shared", e -> e.ofBest(PieceCandidate.Match::shared));
    all.add("best_shared_above", e -> e.ofBest(PieceCandidate.Match::sharedAbove));
    all.add("best_renamed", e -> e.ofBest(match -> match.renamed() ? 1 : 0));
    all.add(
        "best_indented_alike",
        e ->
            e.ofBest(
                match ->
                    match.passage().pieces().indentation(match.piece())
                            == e.draft.cursor.indentation
                        ? 1
                        : 0));
  }

  private double ofBest(ToDoubleFunction<PieceCandidate.Match> value) {
    return own.best == null ? 0 : value.applyAsDouble(own.best);
  }

  private double ofBestRival(ToDoubleFunction<PieceCandidate> value) {
    double best = 0;
    for (PieceCandidate rival : rivals) {
      best = rival.equals(own) ? best : Math.max(best, value.applyAsDouble(rival));
    }
    return best;
  }

  private int usesFrom(int from, int to) {
    int uses = 0;
    for (int piece = from; piece < to && own.isWord(); piece++) {
      uses += draft.hashes[piece] == own.hash ? 1 : 0;
    }
    return uses;
  }
}
