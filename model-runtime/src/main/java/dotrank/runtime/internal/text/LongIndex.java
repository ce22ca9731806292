package dotrank.runtime.internal.text;

/** Numbers keys from 0 in the order in which they are added, without boxing them. */
public final class LongIndex {
  public static final int ABSENT = -1;

  private long[] keys;

  /** Each key's number plus one, or 0 in a free slot. */
  private int[] numbers;

  private int size;

  public LongIndex(int expected) {
    keys = new long[Integer.highestOneBit(4 * expected + 4)];
    numbers = new int[keys.length];
  }

  public int size() {
    return size;
  }

  public int get(long key) {
    return numbers[slotOf(key)] - 1;
  }

  /** Returns the key's number, which is a new one unless it was added before. */
  public int add(long key) {
    int slot = slotOf(key);
    if (numbers[slot] != 0) {
      return numbers[slot] - 1;
    }
    keys[slot] = key;
    numbers[slot] = ++size;
    if (2 * size > keys.length) {
      grow();
    }
    return size - 1;
  }

  private int slotOf(long key) {
    int mask = keys.length - 1;
    int slot = (int) ((key * 0x9e3779b97f4a7c15L) >>> 40) & mask;
    while (numbers[slot] != 0 && keys[slot] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldNumbers = numbers;
    keys = new long[2 * oldKeys.length];
    numbers = new int[keys.length];
    for (int old = 0; old < oldKeys.length; old++) {
      if (oldNumbers[old] != 0) {
        int slot = slotOf(oldKeys[old]);
        keys[slot] = oldKeys[old];
        numbers[slot] = oldNumbers[old];
      }
    }
  }
}
