package dotrank.runtime.dataset;

import dotrank.runtime.dataset.WordLabels.Question;
import dotrank.runtime.internal.name.guess.ImportAliases;
import dotrank.runtime.internal.parser.NameSlot;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.task.CandidateName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** Chooses the words of one file at which an analyzer is asked. None of the shares is tuned. */
public final class WordQuestions {
  /** An analyzer's work on a file is shared by so many words at most. */
  private static final int MOST_IN_A_FILE = 100;

  /** Most commits add a few lines, but most lines of a release are in new files. */
  private static final int USUAL_HUNK = 100;

  /** The share of files in which the first uses of imported names are asked without the imports. */
  private static final double UNIMPORTED = 0.2;

  /** Lists after one letter matter most. One after none is long, but teaches the most. */
  private static final int[] LETTERS = {0, 0, 1, 1, 1, 1, 1, 1, 1, 2, 2, 3, 4};

  /** Some analyzers offer auto-imports only from three letters on. */
  private static final int[] LETTERS_OF_UNIMPORTED = {2, 3, 3, 3, 4, 6};

  private record Lot(ReplayedWord word, double draw) {}

  private WordQuestions() {}

  /**
   * At most so many, in order, among the words that were added to the older text.
   *
   * @param listed whether an analyzer is asked. If not, most are of the kinds that it seldom lists
   */
  public static List<Question> in(String older, String text, int most, boolean listed) {
    Random random = new Random(text.hashCode());
    List<List<ReplayedWord>> hunks =
        older.isEmpty()
            ? List.of(ReplayedWord.namesIn(text, ParsedFile.of(text)))
            : FileEdit.between(older, text).wordsOfEachHunk().stream()
                .map(hunk -> hunk.stream().map(AddedWord::word).toList())
                .toList();
    boolean unimported = listed && random.nextDouble() < UNIMPORTED;
    List<Lot> lots = new ArrayList<>();
    for (List<ReplayedWord> hunk : hunks) {
      double ofHunk = Math.min(1, Math.sqrt(USUAL_HUNK / (double) hunk.size()));
      for (ReplayedWord word : hunk) {
        // No analyzer lists anything in prose.
        if (!(listed && word.category() == ReplayedWord.Category.PROSE)
            && ProbedText.canProbe(word)
            && (!unimported || word.missingImport().isPresent())) {
          lots.add(new Lot(word, random.nextDouble() / (ofHunk * weightOf(word, listed))));
        }
      }
    }
    return lots.stream()
        .sorted(Comparator.comparingDouble(Lot::draw))
        .limit(Math.min(most, MOST_IN_A_FILE))
        .map(lot -> question(lot.word, unimported || (!listed && needsAlias(lot.word)), random))
        .sorted(Comparator.comparingInt(Question::at))
        .toList();
  }

  /** By the place alone. A weight by the word itself would bend the probabilities. */
  private static double weightOf(ReplayedWord word, boolean listed) {
    if (word.isQuoted() || word.use().slot() == NameSlot.COINED) {
      return listed ? 0.5 : 10;
    }
    if (!listed && needsAlias(word)) {
      return 10;
    }
    return switch (word.use().slot()) {
      case MODULE, IMPORTED, RAISED -> 3;
      case ARGUMENT -> listed ? 1.5 : 4;
      case OPERATOR -> 0.3;
      case STATEMENT -> 0.7;
      default -> 1;
    };
  }

  /** Whether it is the first use of a name such as {@code np}, which only a guess can import. */
  private static boolean needsAlias(ReplayedWord word) {
    return word.missingImport()
        .map(it -> new CandidateName(it.name(), 0, false, false, false, it.module()))
        .filter(ImportAliases::isCustomary)
        .isPresent();
  }

  private static Question question(ReplayedWord word, boolean unimported, Random random) {
    int[] choices = unimported ? LETTERS_OF_UNIMPORTED : LETTERS;
    int letters = Math.min(word.name().length(), choices[random.nextInt(choices.length)]);
    return new Question(word.offset(), letters, unimported);
  }
}
