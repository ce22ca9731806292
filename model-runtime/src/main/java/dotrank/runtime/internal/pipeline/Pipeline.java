package dotrank.runtime.internal.pipeline;

import com.carrotsearch.hppc.sorting.IndirectSort;
import dotrank.runtime.internal.network.Scorer;
import dotrank.runtime.internal.task.CandidateList;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.CandidateSource;
import dotrank.runtime.internal.task.Evidence;
import dotrank.runtime.internal.task.Fact;
import dotrank.runtime.internal.task.Scores;
import dotrank.runtime.internal.task.Task;
import dotrank.runtime.lm.Mixer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs any task: candidates, shortlist, signals, network, scores. Recording stops before the
 * network and writes to disk, so training sees just what serving does. Thread-safe.
 */
public final class Pipeline<E extends Evidence> {
  /** A list as its task wants it, and where each item stood in the analyzer's. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Ordered(List<CandidateName> names, int[] indexes) {
    /** By name, because a row's place in a matrix can change the last bit of its score. */
    static Ordered of(boolean readsOrder, List<CandidateName> offered) {
      int[] indexes = IntStream.range(0, offered.size()).toArray();
      if (readsOrder) {
        return new Ordered(offered, indexes);
      }
      indexes =
          IndirectSort.mergesort(
              indexes, (a, b) -> offered.get(a).text().compareTo(offered.get(b).text()));
      List<CandidateName> sorted = new ArrayList<>(indexes.length);
      for (int index : indexes) {
        sorted.add(offered.get(index));
      }
      return new Ordered(sorted, indexes);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Scored<E extends Evidence>(ModelInput<E> input, float[] scores) {}

  private final Task<E> task;
  private final Scorer scorer;
  private final boolean readsOrder;

  public Pipeline(Task<E> task, Scorer scorer) {
    this(task, scorer, task.readsOrder());
  }

  private Pipeline(Task<E> task, Scorer scorer, boolean readsOrder) {
    this.readsOrder = readsOrder;
    this.task = task;
    this.scorer = scorer;
  }

  /** What the network would see of an analyzer's list. */
  public static <E extends Evidence> ModelInput<E> inputFor(
      Task<E> task, List<CandidateName> offered) {
    return ModelInput.of(
        shortlist(task, Ordered.of(task.readsOrder(), offered).names), task.signals());
  }

  /** See {@link Task#knowing}. */
  public Pipeline<E> knowing(List<CandidateName> shown, boolean keywordsListed) {
    return new Pipeline<>(task.knowing(shown, keywordsListed), scorer, readsOrder);
  }

  /** For lists in no particular order. At a dot it sorts them, as many an analyzer does. */
  public Pipeline<E> forAnyOrder() {
    return new Pipeline<>(task, scorer, readsOrder && task.context().memberAccess().isEmpty());
  }

  public Task<E> task() {
    return task;
  }

  /** Uses the wait for the analyzer to run the network on the context. */
  public void workAhead() {
    scorer.readAhead();
  }

  /** With the language model's prediction mixed in, if there is one, and with these facts. */
  public Scores scores(List<CandidateName> offered, @Nullable Mixer mixer, Set<Fact> facts) {
    Ordered list = Ordered.of(readsOrder, offered);
    Scored<E> scored = mixed(scored(shortlist(task, list.names)), mixer);
    CandidateList rows = scored.input.candidates().within(offered, list.indexes);
    return new Scores(task, rows, scored.scores, scored.input.evidence(), facts);
  }

  /**
   * Why a candidate stands where it does: the analyzer's item with this index, or for -1 the guess.
   *
   * @throws IllegalArgumentException if there is no such guess
   */
  public List<String> explain(
      List<CandidateName> offered, @Nullable Mixer mixer, int item, String name) {
    Ordered list = Ordered.of(readsOrder, offered);
    ModelInput<E> input = mixed(scored(shortlist(task, list.names)), mixer).input;
    CandidateList rows = input.candidates().within(offered, list.indexes);
    String typed = task.context().prefix();
    for (int row = 0; row < rows.size(); row++) {
      if (rows.itemOf(row) == item && rows.nameOf(row).text().equals(name)) {
        return Explanation.of(input, scorer, row, typed);
      }
    }
    if (item < 0) {
      throw new IllegalArgumentException(name + " is neither a candidate nor a guess here");
    }
    return Explanation.ofUnscored(name, typed);
  }

  private static <E extends Evidence> E shortlist(Task<E> task, List<CandidateName> offered) {
    boolean open = task.mayLack(offered);
    List<CandidateName> listed = new ArrayList<>(offered);
    for (CandidateSource source : open ? task.sources() : List.<CandidateSource>of()) {
      listed.addAll(source.guesses(listed));
    }
    return task.shortlist(offered, listed.subList(offered.size(), listed.size()), open);
  }

  private Scored<E> scored(E shortlist) {
    ModelInput<E> input = ModelInput.of(shortlist, task.signals());
    List<String> names = input.candidates().texts();
    return new Scored<>(
        input,
        names.isEmpty()
            ? new float[0]
            : scorer.scores(input.cues(), names, input.signals().values()));
  }

  private Scored<E> mixed(Scored<E> alone, @Nullable Mixer mixer) {
    if (mixer == null) {
      return alone;
    }
    var mixing = new Mixing(mixer, task.context(), alone.input.candidates());
    E wider = task.widened(alone.input.evidence(), mixing::widened);
    Scored<E> small = wider.candidates().size() > alone.scores.length ? scored(wider) : alone;
    return new Scored<>(small.input, mixing.scores(small.input.evidence(), small.scores));
  }
}
