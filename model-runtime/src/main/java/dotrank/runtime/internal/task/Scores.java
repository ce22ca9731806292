package dotrank.runtime.internal.task;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.context.NameContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What the network made of one list: each candidate's raw score and facts. A score is the log of
 * its odds against "none of these". Immutable, and it keeps neither the file nor the project alive.
 */
public final class Scores {
  private final CandidateList candidates;
  private final float[] scores;
  private final String typed;
  private final boolean atDot;
  private final boolean guessesWords;
  private final boolean coins;
  private final boolean learntLetters;
  private final Map<Fact, BitSet> facts = new EnumMap<>(Fact.class);
  private final String[] modules;
  private final BitSet ruledOut = new BitSet();

  /**
   * @param candidates those of the evidence, as rows of the analyzer's own list
   * @param wanted the facts to note, since some take a look into the project
   */
  public Scores(
      Task<?> task, CandidateList candidates, float[] scores, Evidence evidence, Set<Fact> wanted) {
    CompletionContext context = task.context();
    this.candidates = candidates;
    this.guessesWords = task.guessesWords();
    this.learntLetters = atDot(task) ? task.readsOrder() : guessesWords;
    this.coins = context instanceof NameContext word && word.coins();
    this.scores = scores.clone();
    this.typed = context.prefix();
    this.atDot = atDot(task);

    this.modules = new String[scores.length];
    for (Fact fact : wanted) {
      BitSet rows = new BitSet(scores.length);
      for (int row = 0; row < scores.length; row++) {
        rows.set(row, evidence.has(row, fact));
      }
      facts.put(fact, rows);
    }
    Arrays.setAll(modules, evidence::moduleOf);
    Predicate<CandidateName> grammar = task.grammar();
    for (int row = 0; row < candidates.sizeWithUnscored(); row++) {
      CandidateName name = candidates.nameOf(row);
      ruledOut.set(row, !grammar.test(name) || (!candidates.isGuess(row) && task.isEcho(name)));
    }
  }

  private static boolean atDot(Task<?> task) {
    return task.context().memberAccess().isPresent();
  }

  /** Whether the network was trained on words that are typed in full, as older ones were not. */
  public boolean learntLetters() {
    return learntLetters;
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

  /** See {@link Task#guessesWords}. */
  public boolean guessesWords() {
    return guessesWords;
  }

  /** Whether the user makes up a name at the cursor. */
  public boolean coins() {
    return coins;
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

  /** Whether the grammar allows this row at the cursor, and it is no echo. */
  public boolean mayStand(int row) {
    return !ruledOut.get(row);
  }
}
