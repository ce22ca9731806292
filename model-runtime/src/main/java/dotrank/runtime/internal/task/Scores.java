package dotrank.runtime.internal.task;

import dotrank.runtime.internal.context.CompletionContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * What the network made of one list: each candidate's raw score and facts. A score is the log of
 * its odds against "none of these". Immutable, and it keeps neither the file nor the project alive.
 */
public final class Scores {
  private final CandidateList candidates;
  private final float[] scores;
  private final String typed;
  private final boolean atDot;
  private final Map<Fact, BitSet> facts = new EnumMap<>(Fact.class);
  private final String[] modules;
  private final BitSet ruledOut = new BitSet();

  /**
   * @param candidates those of the evidence, as rows of the analyzer's own list
   * @param wanted the facts to note, since some take a look into the project
   */
  public Scores(
      CompletionContext context,
      CandidateList candidates,
      float[] scores,
      Evidence evidence,
      Set<Fact> wanted) {
    this.candidates = candidates;
    this.scores = scores.clone();
    this.typed = context.prefix();
    this.atDot = context.memberAccess().isPresent();

    this.modules = new String[scores.length];
    for (Fact fact : wanted) {
      BitSet rows = new BitSet(scores.length);
      for (int row = 0; row < scores.length; row++) {
        rows.set(row, evidence.has(row, fact));
      }
      facts.put(fact, rows);
    }
    Arrays.setAll(modules, evidence::moduleOf);
    for (int row = 0; row < candidates.sizeWithUnscored(); row++) {
      ruledOut.set(row, Grammar.rulesOut(candidates.nameOf(row), context));
    }
  }

  public CandidateList candidates() {
    return candidates;
  }

  /** The letters that had been typed when the network ran. */
  public String typed() {
    return typed;
  }

  public boolean atDot() {
    return atDot;
  }

  /** Of a scored row, as are its facts and its module. */
  public float of(int row) {
    return scores[row];
  }

  public boolean has(int row, Fact fact) {
    return Objects.requireNonNull(facts.get(fact), "a fact that was not wanted").get(row);
  }

  public String moduleOf(int row) {
    return modules[row];
  }

  /** Whether the grammar allows this row at the cursor. */
  public boolean mayStand(int row) {
    return !ruledOut.get(row);
  }
}
