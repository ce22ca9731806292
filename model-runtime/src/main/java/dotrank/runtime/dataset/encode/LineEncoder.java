package dotrank.runtime.dataset.encode;

import com.google.gson.Gson;
import dotrank.runtime.dataset.AddedLine;
import dotrank.runtime.dataset.ExampleFile;
import dotrank.runtime.dataset.ExampleFolder;
import dotrank.runtime.dataset.FileEdit;
import dotrank.runtime.dataset.Scenario;
import dotrank.runtime.internal.line.Ending;
import dotrank.runtime.internal.line.Gate;
import dotrank.runtime.internal.line.GateSignals;
import dotrank.runtime.internal.line.LineCursor;
import dotrank.runtime.internal.line.LineWriter;
import dotrank.runtime.internal.line.PieceEvidence;
import dotrank.runtime.internal.line.PieceKinds;
import dotrank.runtime.internal.line.source.Passages;
import dotrank.runtime.internal.line.source.Pieces;
import dotrank.runtime.internal.network.UnusableModelException;
import dotrank.runtime.internal.parser.IncrementalParser;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.pipeline.LoadedModel;
import dotrank.runtime.internal.project.IndexedPath;
import dotrank.runtime.internal.project.ProjectIndex;
import dotrank.runtime.internal.project.ProjectView;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Types the lines of projects' examples, and writes what the gate's networks see of them as flat
 * big-endian floats for {@code dotrank-train}. Thread-safe.
 */
public final class LineEncoder implements AutoCloseable {
  /** From each cursor, so many pieces are followed. Only the first words have a menu, as in use. */
  private static final int PIECES_FOLLOWED = 5;

  private static final int CURSORS_IN_A_LINE = 3;

  /** In use, most suggestions are asked for at a word's start or at its first letters. */
  private static final int MOST_LETTERS = 4;

  /** A line after two of one shape is chosen so much more often: users expect the most there. */
  private static final int AFTER_ALIKE_LINES = 4;

  private final LoadedModel model;
  private final int mostLines;

  /**
   * For a model without a gate it writes pieces: each row is a candidate. For one with a gate it
   * writes that one's suggestions: each row is an ending.
   */
  public LineEncoder(Path modelFolder, int mostLines) throws IOException {
    try {
      this.model = new LoadedModel(file -> Files.readAllBytes(modelFolder.resolve(file)));
    } catch (UnusableModelException e) {
      throw new IOException("the model in " + modelFolder + " " + e.getMessage(), e);
    }
    this.mostLines = mostLines;
  }

  public void encode(ExampleFolder examples, Path target) throws IOException {
    ExampleFolder.Contents contents = examples.completeContents();
    boolean alone = contents.scenario() == Scenario.FROM_TOP;
    Map<String, String> texts = new HashMap<>();
    var index = new ProjectIndex(path -> texts.getOrDefault(path, ""));
    BiConsumer<ExampleFile, String> put =
        (file, text) -> {
          if (!alone && !text.isEmpty()) {
            texts.put(Path.of(file.path()).toString(), text);
            index.put(IndexedPath.of(Path.of(file.path())), ParsedFile.of(text));
          }
        };
    Map<ExampleFile, List<AddedLine>> added = new LinkedHashMap<>();
    for (String path : contents.files().stream().sorted(FileEdit.FILE_ORDER).toList()) {
      ExampleFile file = examples.read(path);
      String before = contents.scenario() == Scenario.EDITED ? file.textBefore() : "";
      put.accept(file, before);
      if (!before.equals(file.text())) {
        added.put(file, FileEdit.between(before, file.text()).lines());
      }
    }
    double share =
        mostLines
            / added.values().stream()
                .mapToDouble(
                    lines -> IntStream.range(0, lines.size()).map(i -> weightOf(lines, i)).sum())
                .sum();
    var random = new Random(added.size());
    var passages = new Passages();
    try (var rows =
        new Rows(target, model.gate().isPresent() ? Ending.SIGNALS : PieceEvidence.SIGNALS)) {
      added.forEach(
          (file, lines) -> {
            ProjectView project = ProjectView.from(Path.of(file.path()), index);
            List<AddedLine> chosen =
                IntStream.range(0, lines.size())
                    .filter(i -> random.nextDouble() < share * weightOf(lines, i))
                    .mapToObj(lines::get)
                    .toList();
            chosen.forEach(line -> type(line, random, passages, project, rows));
            put.accept(file, file.text());
            passages.edited(project.here());
          });
    }
  }

  @Override
  public void close() {
    model.close();
  }

  /** It does not look at the line itself, so what is learnt of such places stays calibrated. */
  private static int weightOf(List<AddedLine> lines, int index) {
    return index >= 2 && shapeOf(lines.get(index - 1)).equals(shapeOf(lines.get(index - 2)))
        ? AFTER_ALIKE_LINES
        : 1;
  }

  private static String shapeOf(AddedLine line) {
    return line.code().replaceAll("\\w+", "w");
  }

  private void type(
      AddedLine line, Random random, Passages passages, ProjectView project, Rows rows) {
    ParsedFile empty = ParsedFile.of(line.above().get() + line.below().get());
    int[] places =
        IntStream.rangeClosed(0, line.code().length())
            .filter(at -> isAskedAt(line.code(), at))
            .toArray();
    for (int count = 0; count < CURSORS_IN_A_LINE; count++) {
      int typed = places[random.nextInt(places.length)];
      ParsedFile file =
          IncrementalParser.of(empty)
              .replace(line.offset(), line.offset(), line.typedUpTo(typed))
              .parse();
      LineCursor.at(file, line.offset() + typed)
          .map(cursor -> new LineWriter(cursor, passages, model.knowledgeIn(project), () -> false))
          .ifPresent(writer -> record(writer, line.code().substring(typed), rows));
    }
  }

  private void record(LineWriter writer, String rest, Rows rows) {
    Gate gate = model.gate().orElse(null);
    if (gate == null) {
      writer.follow(
          rest,
          PIECES_FOLLOWED,
          (all, piece) -> rows.add(all, PieceEvidence.SIGNALS, each -> each.rest().equals(piece)));
    } else {
      rows.add(
          writer.write(gate, "", null).stream().map(LineWriter.Judged::ending).toList(),
          Ending.SIGNALS,
          each -> Ending.isRight(each.text(), rest));
    }
  }

  private static boolean isAskedAt(String code, int at) {
    int letters = 0;
    while (letters < at && Pieces.isWordCharacter(code.charAt(at - letters - 1))) {
      letters++;
    }
    return letters <= MOST_LETTERS
        || at == code.length()
        || !Pieces.isWordCharacter(code.charAt(at));
  }

  /** A row has the number of its group, whether it is right, its kinds, and its signals. */
  private static final class Rows implements Closeable {
    private final DataOutputStream out;
    private int groups;

    Rows(Path folder, GateSignals<?> signals) throws IOException {
      Map<String, Object> description =
          Map.of("signals", signals.names(), "slots", signals.slots(), "kinds", PieceKinds.COUNT);
      Files.writeString(
          Files.createDirectories(folder).resolve("rows.json"),
          new Gson().toJson(new TreeMap<>(description)));
      out =
          new DataOutputStream(
              new BufferedOutputStream(Files.newOutputStream(folder.resolve("rows.f4"))));
    }

    <T> void add(List<T> group, GateSignals<T> signals, Predicate<T> isRight) {
      try {
        for (T row : group) {
          out.writeFloat((float) groups);
          out.writeFloat(isRight.test(row) ? 1 : 0);
          for (int kind : signals.kindsOf(row)) {
            out.writeFloat((float) kind);
          }
          for (float value : signals.valuesOf(row)) {
            out.writeFloat(value);
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      groups += group.isEmpty() ? 0 : 1;
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }
}
