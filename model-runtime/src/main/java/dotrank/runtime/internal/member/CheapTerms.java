package dotrank.runtime.internal.member;

import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.SignalDeclarations;
import dotrank.runtime.internal.signal.SignalGroup;
import dotrank.runtime.internal.signal.SignalSet;
import dotrank.runtime.internal.signal.SparseRows;
import dotrank.runtime.internal.task.CandidateList;
import java.util.ArrayList;
import java.util.List;

/**
 * The {@link CheapScore}'s terms as signals, which is how training gets them to fit its weights.
 */
public final class CheapTerms {
  private enum Group implements SignalGroup {
    KIND,
    TERM;

    @Override
    public String topic() {
      return "what the cheap score reads";
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Row(CheapWeights.Kind kind, float[] terms) {}

  public static final SignalSet<MemberEvidence> SIGNALS = new SignalSet<>(declared());

  private CheapTerms() {}

  private static List<Signal<MemberEvidence>> declared() {
    List<Signal<MemberEvidence>> all = new ArrayList<>();
    var rows = MemberEvidence.once(CheapTerms::rows);
    var kinds = new SignalDeclarations<>(all, Group.KIND, Signal.Role.DESCRIPTION, rows);
    for (CheapWeights.Kind kind : CheapWeights.Kind.values()) {
      kinds.flag(kind.id(), "It is of this kind.", row -> row.kind == kind);
    }
    var terms = new SignalDeclarations<>(all, Group.TERM, Signal.Role.DESCRIPTION, rows);
    for (String name : CheapScore.TERMS) {
      int term = CheapScore.TERMS.indexOf(name);
      terms.amount(name, "Half the term, so that it fits a byte.", row -> row.terms[term] / 2);
    }
    return all;
  }

  private static SparseRows<Row> rows(MemberEvidence e) {
    CandidateList list = e.candidates();
    int[] files =
        e.surroundings()
            .project()
            .filesWith(list.names().stream().mapToInt(it -> it.hash()).toArray());
    var cheap = new CheapScore(e.surroundings(), e.libraries());
    var ofGuesses = CheapWeights.Kind.ofGuessesBeside(list.offered());
    return new SparseRows<>(
        list.size(),
        row ->
            new Row(
                list.isGuess(row) ? ofGuesses : CheapWeights.Kind.OFFERED,
                cheap.termsOf(list.nameOf(row), files[row]).clone()));
  }
}
