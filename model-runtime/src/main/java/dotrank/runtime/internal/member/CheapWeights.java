package dotrank.runtime.internal.member;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import dotrank.runtime.internal.task.CandidateList;
import dotrank.runtime.internal.task.CandidateName;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * The weights of the {@link CheapScore}'s terms, each under a name such as {@code offered.private}.
 * A model is trained on the shortlists that they give, so they belong to it.
 */
public final class CheapWeights {
  /** Each kind of candidate has weights of its own. */
  enum Kind {
    OFFERED,
    GUESS_BESIDE_MEMBERS,
    GUESS;

    String id() {
      return name().toLowerCase(Locale.ROOT);
    }

    static Kind ofGuessesBeside(List<CandidateName> offered) {
      return CandidateList.showsType(offered) ? GUESS_BESIDE_MEMBERS : GUESS;
    }
  }

  /**
   * For a model that has none. Those of format 2 were trained with these, so they cannot change.
   */
  public static final CheapWeights BUILT_IN = new CheapWeights(builtIn());

  private final Map<Kind, float[]> byKind = new EnumMap<>(Kind.class);

  private CheapWeights(Map<String, Float> byName) {
    for (Kind kind : Kind.values()) {
      float[] weights = new float[CheapScore.TERMS.size()];
      for (int term = 0; term < weights.length; term++) {
        weights[term] = byName.getOrDefault(kind.id() + "." + CheapScore.TERMS.get(term), 0f);
      }
      byKind.put(kind, weights);
    }
  }

  /** A term that is not named has the weight 0. Without any name, they are the built-in ones. */
  public static CheapWeights of(Map<String, Float> byName) {
    return byName.isEmpty() ? BUILT_IN : new CheapWeights(byName);
  }

  public static boolean isKnown(String name) {
    String[] parts = name.split("\\.", 2);
    return parts.length == 2
        && BUILT_IN.byKind.keySet().stream().anyMatch(kind -> kind.id().equals(parts[0]))
        && CheapScore.TERMS.contains(parts[1]);
  }

  float sum(Kind kind, float[] terms) {
    float[] weights = Objects.requireNonNull(byKind.get(kind));
    float sum = 0;
    for (int term = 0; term < terms.length; term++) {
      sum += weights[term] * terms[term];
    }
    return sum;
  }

  private static Map<String, Float> builtIn() {
    try (InputStream in = CheapWeights.class.getResourceAsStream("format-2-cheap-score.json")) {
      String json = new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
      return new Gson().fromJson(json, new TypeToken<Map<String, Float>>() {});
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
