package dotrank.runtime;

import dotrank.runtime.internal.line.Gate;
import dotrank.runtime.internal.line.LineAdviser;
import dotrank.runtime.internal.line.LineCursor;
import dotrank.runtime.internal.line.LineWriter;
import dotrank.runtime.internal.line.source.Passages;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.project.IndexedPath;
import dotrank.runtime.lm.LineModel;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Suggests the rest of a line, from what the file and the project already say. It keeps what it has
 * read for the next line. For one thread.
 */
public final class LineCompleter {
  /**
   * Where a suggestion is wanted.
   *
   * @param offset an index into the source's text
   * @param file where in the project the source counts as being. It need not exist
   * @param menu what a {@link Ranking} gave for the word at the cursor, be it some letters ago, or
   *     an empty list
   * @param selected what the menu's selected item would add at the cursor, or the empty string. A
   *     suggestion starts with it
   */
  public record Cursor(
      Source source, int offset, Path file, List<Suggestion> menu, String selected) {
    /** With no menu open. */
    public Cursor(Source source, int offset, Path file) {
      this(source, offset, file, List.of(), "");
    }
  }

  /**
   * A suggestion.
   *
   * @param text to insert at the cursor
   * @param replaced how many characters after the cursor it takes the place of. They are brackets
   *     and quotes that it closes itself
   * @param probability that all of it is right
   */
  public record Line(String text, int replaced, double probability) {}

  /** Passing a bracket saves one key, and coming back takes several and a look. Not tuned. */
  private static final double SURE_OF_UNSEEN = 0.9;

  private final Model model;
  private final Project project;
  private final Passages passages = new Passages();
  private @Nullable LineAdviser adviser;

  public LineCompleter(Model model, Project project) {
    this.model = model;
    this.project = project;
  }

  /** Has a language model join in. Like its parameter, this may change in any release. */
  public void use(LineModel languageModel) {
    adviser = new LineAdviser(languageModel);
  }

  /** Says that the user has typed in this file. The files that were edited last count for more. */
  public void edited(Path file) {
    passages.edited(IndexedPath.of(project.realPath(file)));
  }

  /**
   * The suggestion to show, if one is likely enough. There is none in comments and docstrings, or
   * before anything but closing brackets and quotes.
   *
   * @param cancelled asked often. Once it holds, the work stops and there is none
   */
  public Optional<Line> suggest(Cursor cursor, BooleanSupplier cancelled) {
    return best(endings(cursor, cancelled), leastProbability());
  }

  /** Below this, {@link #suggest} gives nothing. */
  public double leastProbability() {
    return model.loaded.gate().map(Gate::leastProbability).orElse(1.0);
  }

  /** Every way in which the suggestion could end, be it unlikely. The shortest comes first. */
  public List<Line> endings(Cursor cursor, BooleanSupplier cancelled) {
    Gate gate = model.loaded.gate().orElse(null);
    LineWriter writer = gate == null ? null : writerAt(cursor, cancelled);
    if (gate == null || writer == null) {
      return List.of();
    }
    if (cursor.menu instanceof Suggestions menu) {
      cursor
          .source
          .wordAt(cursor.offset)
          .ifPresent(word -> writer.setMenu(menu.words(), word.prefix().length()));
    }
    try {
      return writer.write(gate, cursor.selected, adviser).stream()
          .map(it -> new Line(it.ending().text(), it.ending().replaced(), it.probability()))
          .toList();
    } catch (CancellationException e) {
      return List.of();
    }
  }

  /**
   * Of those that are at least so likely, the one that is expected to save the most keys. Brackets
   * and quotes that are there already do not show as ghost text, so it ends with those only if they
   * are nearly sure to follow.
   */
  public static Optional<Line> best(List<Line> endings, double leastProbability) {
    return endings.stream()
        .filter(line -> line.probability >= leastProbability)
        .filter(line -> endings.stream().noneMatch(shorter -> misleads(line, shorter)))
        .max(Comparator.comparingDouble(line -> line.probability * (line.text.length() - 1)));
  }

  /** Whether the two look the same, and the longer may well move the cursor too far. */
  private static boolean misleads(Line line, Line shorter) {
    int unseen = line.replaced - shorter.replaced;
    return unseen > 0
        && line.text.stripTrailing().length() == shorter.text.length() + unseen
        && line.probability < SURE_OF_UNSEEN * shorter.probability;
  }

  /**
   * What is left of a suggestion once its first characters have been typed, unless it no longer
   * fits the brackets after the cursor.
   */
  public static Optional<Line> rest(Line line, int typed, Source source, int offset) {
    String text = line.text.substring(typed);
    return LineCursor.at(source.parsed(), offset).stream()
        .flatMap(cursor -> cursor.replacedByRest(text).stream().boxed())
        .map(replaced -> new Line(text, replaced, line.probability))
        .findFirst();
  }

  /** Reads what a suggestion here would need, and with a language model its prompt. */
  public void readAhead(Cursor cursor, BooleanSupplier cancelled) {
    LineWriter writer = model.completesLines() ? writerAt(cursor, cancelled) : null;
    if (writer != null && adviser != null) {
      adviser.readAhead(writer);
    }
  }

  private @Nullable LineWriter writerAt(Cursor cursor, BooleanSupplier cancelled) {
    ParsedFile file = cursor.source.parsed();
    Objects.checkIndex(cursor.offset, file.start(file.chunks().size()) + 1);
    LineCursor place = LineCursor.at(file, cursor.offset).orElse(null);
    return place == null || cancelled.getAsBoolean()
        ? null
        : new LineWriter(
            place,
            passages,
            model.loaded.knowledgeIn(Model.viewOf(project, cursor.file)),
            cancelled);
  }
}
