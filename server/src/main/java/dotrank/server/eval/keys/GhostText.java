package dotrank.server.eval.keys;

import dotrank.runtime.LineCompleter;
import dotrank.runtime.Model;
import dotrank.runtime.Project;
import dotrank.runtime.dataset.AddedLine;
import dotrank.runtime.lm.LanguageModel;
import dotrank.runtime.lm.LineModel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The ghost text of one project's replay, for the model and for any second one. For one thread. */
public final class GhostText {
  /** The least probabilities at which the keys are counted again, to show what they trade. */
  public static final List<Double> THRESHOLDS = List.of(0.4, 0.5, 0.6, 0.7, 0.8, 0.9);

  /**
   * What the command line has chosen.
   *
   * @param on false if only menus are wanted
   * @param keyTime how long the language model has for each key, if that is limited
   * @param examples takes the pieces that it writes, and whether each is right
   */
  public record Options(
      boolean on,
      @Nullable LanguageModel languageModel,
      Optional<Duration> keyTime,
      @Nullable BiConsumer<LineModel.Piece, Boolean> examples) {}

  private final Options options;
  private final LineCompleter own;
  private final @Nullable LineCompleter against;
  private long asked;
  private String rest = "";

  public GhostText(Model model, @Nullable Model second, Options options, Project project) {
    this.options = options;
    this.own = new LineCompleter(model, project);
    this.against = second == null ? null : new LineCompleter(second, project);
    if (options.languageModel != null) {
      own.use(new LineModel(options.languageModel, this::isLate, this::record));
    }
  }

  public void edited(Path file) {
    own.edited(file);
    if (against != null) {
      against.edited(file);
    }
  }

  public TypedLine type(AddedLine line, LineKeys menus, Path file, int year) {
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
      options.examples.accept(
          piece, AddedLine.startsWith(lead + rest + "\n", lead + piece.before() + piece.text()));
    }
  }
}
