package dotrank.server.eval;

import dotrank.runtime.LineCompleter;
import dotrank.runtime.Project;
import dotrank.runtime.dataset.AddedLine;
import dotrank.runtime.lm.LanguageModel;
import dotrank.runtime.lm.LineModel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The ghost text of one project's replay, for the model and for any second one. For one thread. */
public final class GhostText {
  /** The least probabilities at which the keys are counted again, to show what they trade. */
  static final List<Double> THRESHOLDS = List.of(0.4, 0.5, 0.6, 0.7, 0.8, 0.9);

  /**
   * What the command line has chosen.
   *
   * @param on false if only menus are wanted
   * @param keyTime how long the language model has for each key, if that is limited
   * @param examples takes the pieces that it writes
   */
  public record Options(
      boolean on,
      @Nullable LanguageModel languageModel,
      Optional<Duration> keyTime,
      @Nullable MixExamples examples) {}

  private final Options options;
  private final LineCompleter own;
  private final @Nullable LineCompleter against;
  private long asked;
  private String rest = "";

  GhostText(Evaluation.Contest contest, Project project) {
    this.options = contest.lines();
    this.own = new LineCompleter(contest.model(), project);
    this.against = contest.against() == null ? null : new LineCompleter(contest.against(), project);
    if (options.languageModel != null) {
      own.use(new LineModel(options.languageModel, this::isLate, this::record));
    }
  }

  void edited(Path file) {
    own.edited(file);
    if (against != null) {
      against.edited(file);
    }
  }

  TypedLine type(AddedLine line, LineKeys menus, Path file, int year) {
    LineTypist first = typistOf(own, line, menus.menus().get(0), file);
    LineTypist.Result result = first.type(own.leastProbability());
    return new TypedLine(
        menus,
        result,
        against == null
            ? result
            : typistOf(against, line, menus.menus().get(1), file).type(against.leastProbability()),
        // Other thresholds would give the language model more time than the typist does.
        options.on && options.keyTime.isEmpty() && options.examples == null
            ? THRESHOLDS.stream().map(first::type).toList()
            : List.of(),
        year);
  }

  private LineTypist typistOf(
      LineCompleter completer, AddedLine line, Map<Integer, LineTypist.OpenMenu> menus, Path file) {
    return new LineTypist(
        line,
        menus,
        file,
        (cursor, toCome) -> {
          asked = System.nanoTime();
          rest = toCome;
          return options.on
              ? completer.endings(cursor, () -> completer.equals(own) && isLate())
              : List.of();
        });
  }

  /** The next key then cancels the request, as in an editor. */
  private boolean isLate() {
    return options.keyTime.filter(time -> System.nanoTime() - asked > time.toNanos()).isPresent();
  }

  private void record(LineModel.Piece piece) {
    if (options.examples != null && AddedLine.startsWith(rest, piece.before())) {
      // An empty piece says that the word at the cursor is whole.
      String lead = piece.text().isEmpty() ? "_" : "";
      options.examples.add(
          piece, AddedLine.startsWith(lead + rest + "\n", lead + piece.before() + piece.text()));
    }
  }
}
