package dotrank.runtime.internal.inference;

import dotrank.runtime.internal.signals.ItemSignalSet;
import dotrank.runtime.internal.signals.NamePlace;
import java.util.List;
import java.util.OptionalLong;

/**
 * The part of {@code model.json} that describes the network for names.
 *
 * @param cues the cues that it reads, as indexes into {@link NamePlace#CUES}
 * @param usageChecksum of {@code names.bin}, if the model has that file
 * @param starProbability the least probability for a star on the first item
 */
public record NameManifest(
    int contextTokens,
    ItemSignalSet signals,
    List<Integer> cues,
    OptionalLong usageChecksum,
    double starProbability) {

  /** No item but the first can have a star. */
  public StarRule stars() {
    return new StarRule(starProbability, Double.POSITIVE_INFINITY, /* selective= */ true);
  }
}
