package dotrank.runtime.lm.convert;

import static dotrank.runtime.lm.QuantisedMatrix.BLOCK;
import static dotrank.runtime.lm.QuantisedMatrix.ZERO;
import static dotrank.runtime.lm.QuantisedMatrix.blocksOf;

import dotrank.runtime.lm.LanguageModelException;
import dotrank.runtime.lm.QuantisedMatrix;
import dotrank.runtime.lm.QuantisedMatrix.Extent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Writes a model's weights one after another. A matrix takes a byte for each weight, and a scale
 * for each block of a row, as ONNX Runtime's {@code MatMulNBits} reads them.
 */
final class WeightsFile {
  private static final int LARGEST = 127;

  /** A cache line. */
  private static final int ALIGNMENT = 64;

  /** Hands over the rows of a matrix. */
  interface Rows {
    void to(Safetensors.RowConsumer consumer) throws IOException, LanguageModelException;
  }

  private final OutputStream out;
  private long position;

  WeightsFile(OutputStream out) {
    this.out = out;
  }

  Extent add(float[] values) throws IOException {
    return add(bytesOf(values));
  }

  QuantisedMatrix add(int columns, Rows rows) throws IOException, LanguageModelException {
    long start = align();
    byte[] quantised = new byte[blocksOf(columns) * BLOCK];
    Arrays.fill(quantised, (byte) ZERO);
    float[] factors = new float[blocksOf(columns)];
    ByteArrayOutputStream scales = new ByteArrayOutputStream();
    rows.to(
        row -> {
          for (int from = 0; from < columns; from += BLOCK) {
            int to = Math.min(columns, from + BLOCK);
            factors[from / BLOCK] = quantise(row, from, to, quantised);
          }
          write(quantised);
          scales.write(bytesOf(factors));
        });
    Extent bytes = new Extent(start, position - start);
    return new QuantisedMatrix(
        (int) (bytes.length() / quantised.length), columns, bytes, add(scales.toByteArray()));
  }

  /** Returns the block's scale. */
  private static float quantise(float[] row, int from, int to, byte[] quantised) {
    float largest = Float.MIN_NORMAL * LARGEST;
    for (int i = from; i < to; i++) {
      float size = Math.abs(row[i]);
      largest = size > largest ? size : largest;
    }
    float inverse = LARGEST / largest;
    for (int i = from; i < to; i++) {
      // The sum is positive, so the cast rounds it down.
      quantised[i] = (byte) (int) (row[i] * inverse + (ZERO + 0.5f));
    }
    return largest / LARGEST;
  }

  private Extent add(byte[] bytes) throws IOException {
    long start = align();
    write(bytes);
    return new Extent(start, bytes.length);
  }

  private long align() throws IOException {
    write(new byte[Math.floorMod(-position, ALIGNMENT)]);
    return position;
  }

  private void write(byte[] bytes) throws IOException {
    out.write(bytes);
    position += bytes.length;
  }

  private static byte[] bytesOf(float[] values) {
    byte[] bytes = new byte[values.length * Float.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(values);
    return bytes;
  }
}
