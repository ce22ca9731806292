package dotrank.runtime.internal.signal;

/**
 * The values of a {@link SignalSet}: one row for each candidate and one column for each signal.
 *
 * @param values row by row, as the network takes them. Not to be changed
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SignalMatrix(byte[] values, int width) {
  public int value(int row, int column) {
    return Byte.toUnsignedInt(values[row * width + column]);
  }
}
