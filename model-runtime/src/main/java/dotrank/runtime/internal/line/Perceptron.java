package dotrank.runtime.internal.line;

import java.nio.FloatBuffer;

/**
 * A network of two hidden layers. The first also adds an embedding for each of the input's kinds.
 */
final class Perceptron<T> {
  private final GateSignals<T> signals;
  private final float[][] embeddings;
  private final float[][] first;
  private final float[][] second;
  private final float[][] last;

  /** Each matrix has a row for each input, and then one of biases. */
  Perceptron(GateSignals<T> signals, int hidden, FloatBuffer weights) {
    this.signals = signals;
    this.embeddings = matrix(weights, signals.slots() * PieceKinds.COUNT, hidden);
    this.first = matrix(weights, signals.names().size() + 1, hidden);
    this.second = matrix(weights, hidden + 1, hidden / 2);
    this.last = matrix(weights, hidden / 2 + 1, 1);
  }

  double score(T subject) {
    float[] hidden = product(signals.valuesOf(subject), first);
    int[] kinds = signals.kindsOf(subject);
    for (int slot = 0; slot < kinds.length; slot++) {
      addTo(hidden, 1, embeddings[slot * PieceKinds.COUNT + kinds[slot]]);
    }
    return product(rectified(product(rectified(hidden), second)), last)[0];
  }

  private static float[] product(float[] input, float[][] matrix) {
    float[] sums = matrix[input.length].clone();
    for (int row = 0; row < input.length; row++) {
      if (input[row] != 0) {
        addTo(sums, input[row], matrix[row]);
      }
    }
    return sums;
  }

  private static void addTo(float[] sums, float factor, float[] row) {
    for (int column = 0; column < sums.length; column++) {
      sums[column] += factor * row[column];
    }
  }

  private static float[] rectified(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(0, values[i]);
    }
    return values;
  }

  private static float[][] matrix(FloatBuffer weights, int rows, int columns) {
    float[][] matrix = new float[rows][columns];
    for (float[] row : matrix) {
      weights.get(row);
    }
    return matrix;
  }
}
