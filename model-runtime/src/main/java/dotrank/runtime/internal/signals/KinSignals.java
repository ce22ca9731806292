package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.text.LongIndex;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * How much of the evidence goes to the other candidates with the same first or last word. Where
 * {@code get_width} and {@code get_height} were used, {@code get_depth} is likely too.
 */
final class KinSignals {
  private final int[] byFirstWord;
  private final int[] byLastWord;

  KinSignals(Name[] names) {
    LongIndex first = new LongIndex(names.length);
    LongIndex last = new LongIndex(names.length);
    byFirstWord = new int[names.length];
    byLastWord = new int[names.length];
    for (int i = 0; i < names.length; i++) {
      int[] words = names[i].words();
      byFirstWord[i] = first.add(words.length == 0 ? 0 : words[0]);
      byLastWord[i] = last.add(words.length == 0 ? 0 : words[words.length - 1]);
    }
  }

  void write(Sheet sheet, String group, IntToDoubleFunction evidence) {
    double[] own = new double[byFirstWord.length];
    Arrays.setAll(own, evidence);
    write(sheet, group + ".kin_by_first_word", byFirstWord, own);
    write(sheet, group + ".kin_by_last_word", byLastWord, own);
  }

  private static void write(Sheet sheet, String name, int[] family, double[] own) {
    double[] ofFamily = new double[family.length];
    double sum = Double.MIN_NORMAL;
    for (int i = 0; i < family.length; i++) {
      ofFamily[family[i]] += own[i];
      sum += own[i];
    }
    double total = sum;
    sheet.amount(name, i -> 2 * Math.sqrt(Math.max(0, ofFamily[family[i]] - own[i]) / total));
  }
}
