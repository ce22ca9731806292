package dotrank.runtime.lm;

import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** What the mix knows of one row. Its score is the sum of these, each times a fitted weight. */
enum MixFeature {
  SMALL(row -> log(row.small())),
  LANGUAGE(row -> log(row.language())),
  FIRST_TOKEN(row -> log(row.firstToken())),
  /** Lets either model carry a name of which the other knows nothing. */
  EITHER(row -> log(row.small() + row.language())),
  SMALL_WITH_EVIDENCE(row -> row.list().evidence() * log(row.small())),
  LANGUAGE_WITH_EVIDENCE(row -> row.list().evidence() * log(row.language())),
  SMALL_WITH_PROJECT(row -> row.list().project() * log(row.small())),
  LANGUAGE_WITH_PROJECT(row -> row.list().project() * log(row.language())),
  LANGUAGE_AFTER_LETTERS(row -> row.list().afterLetters() ? log(row.language()) : 0),
  FOLLOWED_TO_ITS_END(row -> row.followed()),
  USED(row -> flag(row.candidate().used())),
  IN_PROMPT(row -> flag(row.inPrompt())),
  /** The language model has not seen what speaks for these. */
  USED_BEFORE_PROMPT(row -> flag(row.candidate().used() && !row.inPrompt())),
  ONLY_IN_PROJECT(row -> flag(row.candidate().inProject() && !row.inPrompt())),
  PRIVATE(row -> flag(row.candidate().name().startsWith("_"))),
  GUESS(row -> flag(row.candidate().guess())),
  GUESS_BESIDE_MEMBERS(row -> flag(row.candidate().guess() && row.list().showsType())),
  PROPOSED(row -> flag(row.candidate().proposed())),

  // These are the same in every row, so they weigh the whole list against "none of these".
  LISTED(row -> 1),
  EVIDENCE(row -> row.list().evidence()),
  PROJECT(row -> row.list().project()),
  SMALL_UNLISTED(row -> log(row.list().smallUnlisted())),
  LANGUAGE_UNLISTED(row -> log(row.list().languageUnlisted()));

  /** Keeps one model's certainty from ruling a name out. Not tuned. */
  private static final double FLOOR = 1e-7;

  /**
   * @param evidence the small model's probability of the names that file or project use in this way
   * @param project its probability of the names that other files use at all
   * @param smallUnlisted its probability that the wanted name is in no row
   */
  record ListFacts(
      double evidence,
      double project,
      double smallUnlisted,
      double languageUnlisted,
      boolean showsType,
      boolean afterLetters) {}

  /**
   * The numbers are probabilities, given the typed letters.
   *
   * @param followed the share of {@code language} that is of just this name, and not of its start
   */
  record RowFacts(
      ListFacts list,
      Mixer.Row candidate,
      double small,
      double language,
      double firstToken,
      double followed,
      boolean inPrompt) {}

  @SuppressWarnings("ImmutableEnumChecker") // The formulas have no state.
  private final ToDoubleFunction<RowFacts> formula;

  MixFeature(ToDoubleFunction<RowFacts> formula) {
    this.formula = formula;
  }

  /** Its key in {@code mix.json}. */
  String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  double of(RowFacts row) {
    return formula.applyAsDouble(row);
  }

  private static double log(double probability) {
    return Math.log(probability + FLOOR);
  }

  private static double flag(boolean holds) {
    return holds ? 1 : 0;
  }
}
