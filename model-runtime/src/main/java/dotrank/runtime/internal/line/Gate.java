package dotrank.runtime.internal.line;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * What is learnt about lines: one network says how likely each next piece is, and one how likely
 * all of a suggestion is right.
 */
public final class Gate {
  /**
   * What {@code model.json} says of it.
   *
   * @param crc32 of {@code lines.bin}
   * @param leastProbability below which no suggestion is shown
   */
  public record Description(long crc32, double leastProbability, Shape pieces, Shape endings) {}

  /** Of one network. Its second hidden layer is half as wide as the first. */
  public record Shape(List<String> signals, int hidden) {}

  private final Perceptron<PieceEvidence> pieces;
  private final Perceptron<Ending> endings;
  private final double leastProbability;

  /**
   * Reads {@code lines.bin}.
   *
   * @throws IllegalArgumentException if the weights have another size than is described
   */
  public Gate(Description description, byte[] stored) {
    FloatBuffer weights = ByteBuffer.wrap(stored).asFloatBuffer();
    try {
      this.pieces =
          new Perceptron<>(
              PieceEvidence.SIGNALS.only(description.pieces.signals),
              description.pieces.hidden,
              weights);
      this.endings =
          new Perceptron<>(
              Ending.SIGNALS.only(description.endings.signals),
              description.endings.hidden,
              weights);
    } catch (BufferUnderflowException e) {
      throw new IllegalArgumentException("lines.bin is too short for model.json", e);
    }
    if (weights.hasRemaining()) {
      throw new IllegalArgumentException("lines.bin is too long for model.json");
    }
    this.leastProbability = description.leastProbability;
  }

  public double leastProbability() {
    return leastProbability;
  }

  /** Of each candidate. What is left to 1 is that of none of them. */
  double[] probabilitiesOf(List<PieceEvidence> candidates) {
    double[] odds =
        candidates.stream()
            .mapToDouble(each -> Math.exp(Math.min(30, pieces.score(each))))
            .toArray();
    double total = 1 + Arrays.stream(odds).sum();
    return Arrays.stream(odds).map(each -> each / total).toArray();
  }

  double probabilityOf(Ending ending) {
    return 1 / (1 + Math.exp(-endings.score(ending)));
  }
}
