package dotrank.runtime.lm;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;

/**
 * Where a matrix lies in the file of weights: a byte for each weight, and a scale for each block.
 */
public record QuantisedMatrix(int rows, int columns, Extent bytes, Extent scales) {
  /** Also that of the activations. One scale for a whole tensor lost half of the model's gain. */
  public static final int BLOCK = 64;

  /** The byte that stands for a weight of 0. */
  public static final int ZERO = 128;

  /** A stretch of the file, in bytes. */
  public record Extent(long offset, long length) {}

  public static int blocksOf(int columns) {
    return (columns + BLOCK - 1) / BLOCK;
  }

  public int blocks() {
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
