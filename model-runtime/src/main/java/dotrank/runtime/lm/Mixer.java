package dotrank.runtime.lm;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dotrank.runtime.lm.MixFeature.ListFacts;
import dotrank.runtime.lm.MixFeature.RowFacts;
import dotrank.runtime.lm.Prediction.Estimate;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Mixes one prediction into the small model's scores, with the weights of {@code mix.json}. */
public final class Mixer {
  /** The names of the features, in the order in which an observer gets them. */
  public static final List<String> FEATURES =
      Stream.of(MixFeature.values()).map(MixFeature::id).toList();

  static final JsonObject WEIGHTS = readWeights();

  /** Each has its own weights. */
  public enum Place {
    MEMBERS,
    NAMES;

    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * A candidate that the small model has scored.
   *
   * @param item its index among the analyzer's items, or -1
   * @param score the log of its odds against "none of these"
   * @param used whether the file or the project uses it in this way
   * @param inProject whether other files use it at all, which the language model cannot know
   * @param proposed whether only the language model has brought it to the small one
   */
  public record Row(
      String name,
      int item,
      double score,
      boolean used,
      boolean inProject,
      boolean guess,
      boolean proposed) {}

  /**
   * All the rows of one menu.
   *
   * @param open whether the wanted name may be in no row
   * @param showsType whether the analyzer seems to know the receiver
   */
  public record ScoredList(
      Place place, List<Row> rows, String typed, boolean open, boolean showsType) {}

  private final Prediction prediction;
  private final BiConsumer<ScoredList, double[][]> observer;

  public Mixer(Prediction prediction) {
    this(prediction, (list, features) -> {});
  }

  /** The observer sees each list's features, so the mix is fitted on just what is served. */
  public Mixer(Prediction prediction, BiConsumer<ScoredList, double[][]> observer) {
    this.prediction = prediction;
    this.observer = observer;
  }

  public Prediction prediction() {
    return prediction;
  }

  /** A new score for each row, on the same scale. */
  public float[] scores(ScoredList list) {
    JsonObject byName = WEIGHTS.getAsJsonObject(list.place().id());
    double[] weights = FEATURES.stream().mapToDouble(id -> byName.get(id).getAsDouble()).toArray();
    MixFeature[] all = MixFeature.values();
    List<RowFacts> facts = factsOf(list);
    double[][] features = new double[facts.size()][all.length];
    float[] scores = new float[facts.size()];
    for (int row = 0; row < scores.length; row++) {
      for (int column = 0; column < all.length; column++) {
        features[row][column] = all[column].of(facts.get(row));
        scores[row] += (float) (weights[column] * features[row][column]);
      }
    }
    observer.accept(list, features);
    return scores;
  }

  /** A line for people. */
  public String explain(String name, String typed) {
    Estimate estimate = prediction.of(name);
    double percent =
        100 * Math.min(1, (estimate.whole() + estimate.open()) / prediction.ofLetters(typed));
    String subject =
        estimate.whole() >= estimate.open()
            ? "it"
            : "the names that start with \"" + estimate.start() + "\"";
    return String.format(Locale.ROOT, "The language model gives %s %.1f%%.", subject, percent);
  }

  /**
   * Where the search stopped short of a name's end, the names with that start share its probability
   * as the small model would have it. So a search that is cut off at any step can be used.
   */
  private List<RowFacts> factsOf(ScoredList list) {
    List<Row> rows = list.rows();
    double[] small = smallProbabilities(list);
    List<Estimate> estimates = rows.stream().map(row -> prediction.of(row.name())).toList();
    Map<String, Double> ofStart = new HashMap<>();
    for (int row = 0; row < small.length; row++) {
      ofStart.merge(estimates.get(row).start(), small[row], Double::sum);
    }
    double ofLetters = prediction.ofLetters(list.typed());
    double[] language = new double[small.length];
    double evidence = 0;
    double ofProject = 0;
    double smallListed = 0;
    double languageListed = 0;
    for (int row = 0; row < small.length; row++) {
      Estimate estimate = estimates.get(row);
      double share = small[row] / Objects.requireNonNull(ofStart.get(estimate.start()));
      language[row] = Math.min(1, (estimate.whole() + share * estimate.open()) / ofLetters);
      evidence += rows.get(row).used() ? small[row] : 0;
      ofProject += rows.get(row).inProject() ? small[row] : 0;
      smallListed += small[row];
      languageListed += language[row];
    }
    var whole =
        new ListFacts(
            evidence,
            ofProject,
            Math.max(0, 1 - smallListed),
            Math.max(0, 1 - languageListed),
            list.showsType(),
            !list.typed().isEmpty());
    List<RowFacts> facts = new ArrayList<>(small.length);
    for (int row = 0; row < small.length; row++) {
      Estimate estimate = estimates.get(row);
      double first = Math.min(1, estimate.firstToken() / ofLetters);
      double followed = estimate.whole() / (estimate.whole() + estimate.open() + Float.MIN_NORMAL);
      boolean read = prediction.prompt().hasWord(rows.get(row).name());
      facts.add(
          new RowFacts(whole, rows.get(row), small[row], language[row], first, followed, read));
    }
    return facts;
  }

  private static double[] smallProbabilities(ScoredList list) {
    double highest = list.rows().stream().mapToDouble(Row::score).max().orElse(0);
    double[] shares =
        list.rows().stream().mapToDouble(row -> Math.exp(row.score() - highest)).toArray();
    double total = list.open() ? Math.exp(-highest) : 0;
    for (double share : shares) {
      total += share;
    }
    for (int row = 0; row < shares.length; row++) {
      shares[row] = Math.max(Double.MIN_NORMAL, shares[row] / total);
    }
    return shares;
  }

  private static JsonObject readWeights() {
    try (InputStream in = Objects.requireNonNull(Mixer.class.getResourceAsStream("mix.json"))) {
      String json = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return JsonParser.parseString(json).getAsJsonObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
