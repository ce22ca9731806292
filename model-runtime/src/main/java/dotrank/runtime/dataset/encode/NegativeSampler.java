package dotrank.runtime.dataset.encode;

import dotrank.runtime.dataset.encode.ArrayWriter.Row;
import dotrank.runtime.internal.member.MemberTask;
import dotrank.runtime.internal.pipeline.ModelInput;
import dotrank.runtime.internal.signal.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Picks the few candidates that a training example keeps beside the wanted one. This is priority
 * sampling: strong rivals are always kept, and the weights of the others make the softmax's sum an
 * unbiased estimate of the whole list's.
 */
final class NegativeSampler {
  /** With the wanted one that makes 20 rows, a small part of a usual list's cost in training. */
  private static final int KEPT = 19;

  private static final int[] SUPPORTING =
      MemberTask.SIGNALS.columns(signal -> signal.role() == Signal.Role.SUPPORT);

  private NegativeSampler() {}

  /** From these rows. The wanted candidate comes first, unless {@code target} is -1. */
  static List<Row> sample(ModelInput<?> input, int[] from, int target, Random random) {
    int[] rivals = Arrays.stream(from).filter(row -> row != target).toArray();
    double[] strength = new double[rivals.length];
    long[] order = new long[rivals.length];
    for (int i = 0; i < rivals.length; i++) {
      strength[i] = strength(input, rivals[i]);
      float priority = (float) (strength[i] / (1 - random.nextDouble()));
      // Positive floats order as their bits do, so a priority and an index sort as one number.
      order[i] = (long) Float.floatToIntBits(priority) << Integer.SIZE | i;
    }
    Arrays.sort(order);
    int first = Math.max(0, order.length - KEPT);
    double threshold =
        first == 0 ? 0 : Float.intBitsToFloat((int) (order[first - 1] >>> Integer.SIZE));
    List<Row> rows = new ArrayList<>();
    if (target >= 0) {
      rows.add(new Row(target, 0));
    }
    for (int place = order.length - 1; place >= first; place--) {
      int i = (int) order[place];
      rows.add(new Row(rivals[i], (float) Math.log(Math.max(1, threshold / strength[i]))));
    }
    return rows;
  }

  /**
   * A rough guess at how probable a rival is. A poor one makes the estimate noisier, not biased.
   */
  private static double strength(ModelInput<?> input, int row) {
    int evidence = 0;
    for (int column : SUPPORTING) {
      evidence += input.signals().value(row, column);
    }
    double prior = input.candidates().names().get(row).isDunder() ? 0.2 : 1;
    // Beside a known type a guess is seldom right, however much speaks for it.
    double trust =
        input.candidates().isGuess(row) && !input.candidates().offered().isEmpty() ? 0.5 : 1;
    return trust * (prior + Math.pow(evidence / 250.0, 2.5));
  }
}
