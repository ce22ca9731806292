package dotrank.runtime.dataset;

import dotrank.runtime.dataset.ArrayWriter.Row;
import dotrank.runtime.internal.candidates.CandidateName;
import dotrank.runtime.internal.inference.ModelInput;
import dotrank.runtime.internal.signals.Signal;
import dotrank.runtime.internal.signals.SignalSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Picks the few candidates that a training example keeps beside the wanted one. This is priority
 * sampling: strong rivals are always kept, and the weights of the others make the softmax's sum an
 * unbiased estimate of the whole list's.
 */
final class NegativeSampler {
  /** With the wanted one that makes 24 rows, a small part of a usual list's cost in training. */
  private static final int KEPT = 23;

  private static final int[] SUPPORTING =
      SignalSet.ALL.columns(signal -> signal.role() == Signal.Role.SUPPORT);

  private NegativeSampler() {}

  /** The wanted candidate comes first, unless {@code target} is -1. */
  static List<Row> sample(ModelInput input, int target, Set<String> common, Random random) {
    List<CandidateName> names = input.candidates().names();
    int[] evidence = new int[names.size()];
    for (int row = 0; row < evidence.length; row++) {
      for (int column : SUPPORTING) {
        evidence[row] += input.signals().value(row, column);
      }
    }
    double[] strength = new double[names.size()];
    double[] priority = new double[names.size()];
    for (int i = 0; i < strength.length; i++) {
      strength[i] = strength(names.get(i), evidence[i], common);
      priority[i] = strength[i] / (1 - random.nextDouble());
    }
    List<Integer> order =
        IntStream.range(0, names.size())
            .filter(i -> i != target)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -priority[i]))
            .toList();
    double threshold = order.size() > KEPT ? priority[order.get(KEPT)] : 0;
    List<Row> rows = new ArrayList<>();
    if (target >= 0) {
      rows.add(new Row(target, 0));
    }
    for (int i : order.subList(0, Math.min(KEPT, order.size()))) {
      rows.add(new Row(i, (float) Math.log(Math.max(1, threshold / strength[i]))));
    }
    return rows;
  }

  /**
   * A rough guess at how probable a rival is. A poor one makes the estimate noisier, not biased.
   */
  private static double strength(CandidateName name, int evidence, Set<String> common) {
    double prior = name.isDunder() ? 0.2 : common.contains(name.text()) ? 3 : 1;
    return prior + Math.pow(evidence / 250.0, 2);
  }
}
