package dotrank.runtime.internal.inference;

import dotrank.runtime.internal.context.FileView;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The network at one cursor. Thread-safe. */
public final class Scorer {
  private final Manifest manifest;
  private final ContextReader reader;
  private final FileView file;
  private float @Nullable [] state;

  public Scorer(Manifest manifest, ContextReader reader, FileView file) {
    this.manifest = manifest;
    this.reader = reader;
    this.file = file;
  }

  /** Reads the context now. Another thread may compute signals meanwhile. */
  public void readAhead() {
    state();
  }

  /** After all but the last token, which goes in together with the candidates. */
  private synchronized float[] state() {
    if (state == null) {
      List<String> context = file.lastTokens(manifest.contextTokens());
      state = reader.stateAfter(context.subList(0, context.size() - 1));
    }
    return state;
  }

  /** One score for each candidate: the log of its probability, but for a constant. */
  public float[] scores(ModelInput input) {
    return input.candidates().size() == 0
        ? new float[0]
        : scores(input.cues(), input.candidates().texts(), input.signals().values());
  }

  float[] scores(List<String> cues, List<String> names, byte[] signals) {
    List<String> read = manifest.cues().stream().map(cues::get).toList();
    return checked(reader.network().score(state(), read, names, signals), manifest);
  }

  static float[] checked(float[] scores, Manifest manifest) {
    for (float score : scores) {
      if (!Float.isFinite(score)) {
        throw new IllegalStateException(
            "The model " + manifest.name() + " gave a score that is not a number");
      }
    }
    return scores;
  }
}
