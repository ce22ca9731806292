package dotrank.runtime.lm;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;

/**
 * Writes a model's weights one after another. A matrix takes a byte for each weight, and a scale
 * for each block of a row, as ONNX Runtime's {@code MatMulNBits} reads them.
 */
final class WeightsFile {
  /** Also that of the activations. One scale for a whole tensor lost half of the model's gain. */
  static final int BLOCK = 64;

  private static final int ZERO = 128;
  private static final int LARGEST = 127;

  /** A cache line. */
  private static final int ALIGNMENT = 64;

  record Extent(long offset, long length) {}

  /** Where a quantised matrix lies. */
  record Matrix(int rows, int columns, Extent bytes, Extent scales) {
    int blocks() {
      return blocksOf(columns);
    }

    /** Appends a row's weights. Reading, unlike mapping, adds nothing to resident memory. */
    void readRow(RandomAccessFile file, int row, FloatBuffer to) throws IOException {
      byte[] quantised = new byte[blocks() * BLOCK];
      file.seek(bytes.offset() + (long) row * quantised.length);
      file.readFully(quantised);
      ByteBuffer factors = ByteBuffer.allocate(blocks() * Float.BYTES);
      factors.order(ByteOrder.LITTLE_ENDIAN);
      file.seek(scales.offset() + (long) row * factors.capacity());
      file.readFully(factors.array());
      for (int i = 0; i < columns; i++) {
        to.put((Byte.toUnsignedInt(quantised[i]) - ZERO) * factors.getFloat(i / BLOCK * 4));
      }
    }
  }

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

  Matrix add(int columns, Rows rows) throws IOException, LanguageModelException {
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
    return new Matrix(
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

  private static int blocksOf(int columns) {
    return (columns + BLOCK - 1) / BLOCK;
  }

  private static byte[] bytesOf(float[] values) {
    byte[] bytes = new byte[values.length * Float.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(values);
    return bytes;
  }
}
