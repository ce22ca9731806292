package dotrank.runtime.internal.inference;

import dotrank.runtime.internal.context.FileView;
import java.util.List;

/** The network, after it has read the tokens before one cursor. */
public final class Scorer {
  private final Manifest manifest;
  private final Network network;
  private final float[] state;

  /** Reads all but the last token, which goes in together with the candidates. */
  public Scorer(Manifest manifest, Network network, FileView file) {
    this.manifest = manifest;
    this.network = network;
    List<String> context = file.lastTokens(manifest.contextTokens());
    this.state = network.read(context.subList(0, context.size() - 1));
  }

  /** One score for each candidate: the log of its probability, but for a constant. */
  public float[] scores(ModelInput input) {
    return input.candidates().size() == 0
        ? new float[0]
        : scores(input.cues(), input.candidates().texts(), input.signals().values());
  }

  float[] scores(List<String> cues, List<String> names, byte[] signals) {
    float[] scores =
        network.score(state, manifest.cues().stream().map(cues::get).toList(), names, signals);
    return checked(scores, manifest);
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
