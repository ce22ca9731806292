package dotrank.server.eval;

import com.google.gson.Gson;
import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.Ranking;
import dotrank.runtime.lm.LineModel;
import dotrank.runtime.lm.Mixer;
import dotrank.runtime.lm.Prediction;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes what the mix sees of each list, as a line of JSON, for {@code models/train lm}. */
public final class MixExamples implements Closeable {
  /**
   * @param wanted the right row, or -1
   * @param searched false for the prediction as it was after its first step
   * @param rows the features of each, in the order of the file's first line
   */
  private record Example(
      String place,
      String file,
      int letters,
      boolean searched,
      boolean open,
      int wanted,
      List<List<Float>> rows) {}

  private static final Gson GSON = new Gson();

  private final Writer out;

  public MixExamples(Path file) throws IOException {
    this.out = Files.newBufferedWriter(file);
    write(Mixer.FEATURES);
  }

  /** A server may have only the first step in time, so a dot gives an example of that too. */
  void add(ReplayCase typed, Ranking ranking, List<AnalyzerItem> offered, Prediction prediction) {
    ranking.with(recording(typed, offered, prediction, true)).suggest(offered);
    if (typed.kind() == WordKind.MEMBERS) {
      ranking.with(recording(typed, offered, prediction.afterFirstStep(), false)).suggest(offered);
    }
  }

  private record PieceExample(String place, Map<String, Double> features, boolean right) {}

  /** A piece of a line, all of which was right up to there. */
  public void add(LineModel.Piece piece, boolean right) {
    Map<String, Double> features = new LinkedHashMap<>();
    List<Double> values = piece.features();
    LineModel.FEATURES.forEach(name -> features.put(name, values.get(features.size())));
    write(new PieceExample("lines", features, right));
  }

  private Mixer recording(
      ReplayCase typed, List<AnalyzerItem> offered, Prediction prediction, boolean searched) {
    return new Mixer(
        prediction,
        (list, features) -> {
          boolean members = list.place() == Mixer.Place.MEMBERS;
          List<String> labels =
              list.rows().stream()
                  .map(row -> members ? row.name() : typed.labelOf(offered.get(row.item())))
                  .toList();
          write(
              new Example(
                  list.place().id(),
                  typed.path(),
                  list.typed().length(),
                  searched,
                  list.open(),
                  labels.indexOf(typed.wanted()),
                  Arrays.stream(features)
                      .map(row -> Arrays.stream(row).mapToObj(value -> (float) value).toList())
                      .toList()));
        });
  }

  private synchronized void write(Object line) {
    try {
      out.write(GSON.toJson(line) + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    out.close();
  }
}
