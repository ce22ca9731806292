package dotrank.runtime.internal.member;

import dotrank.runtime.internal.corpus.UsageKey;
import dotrank.runtime.internal.corpus.UsageTable;
import dotrank.runtime.internal.member.NearbyWords.Region;
import dotrank.runtime.internal.member.guess.AttributeHint;
import dotrank.runtime.internal.member.guess.AttributeHint.Kind;
import dotrank.runtime.internal.member.guess.AttributeHints;
import dotrank.runtime.internal.member.guess.MemberCounts;
import dotrank.runtime.internal.signal.SignalScale;
import dotrank.runtime.internal.task.CandidateName;
import java.util.List;

/**
 * A weighted sum of what a few look-ups say of a member, for choosing the {@link Shortlist}. The
 * weights come from a softmax regression on the wanted members of the corpus's split {@code head}.
 * A model is trained on the shortlists that they give, so they belong to its format.
 */
final class CheapScore {
  private static final List<UsageKey> KEYS =
      List.of(
          UsageKey.ANYWHERE,
          UsageKey.ORIGIN,
          UsageKey.RECEIVER,
          UsageKey.SUBJECT_AND_PREVIOUS,
          UsageKey.SUBJECT_AFTER_1_TOKEN,
          UsageKey.PREVIOUS,
          UsageKey.RECEIVER_LAST_WORD,
          UsageKey.RECEIVER_FIRST_WORD);

  /**
   * The weights for one kind of candidate. All but the first are of the quantities that they name.
   */
  @SuppressWarnings("ArrayRecordComponent") // Constants, never compared.
  record Weights(
      float base,
      float[] privateDunderDeprecatedReExported,
      float[] occursLogCountLogDistance,
      float[] fileByFacet,
      float[] projectByFacet,
      float projectFiles,
      float[] corpusByKey,
      float[] wordsOnScreenNearAndInNames,
      float[] strongAndWeakHint) {}

  static final Weights OFFERED =
      new Weights(
          0.00f,
          new float[] {-0.35f, -3.23f, -0.28f, 0.16f},
          new float[] {1.54f, -0.09f, -0.06f},
          new float[] {0.38f, 0.07f, 0.1f, -0.08f, 0.63f},
          new float[] {0.14f, 0.09f, 0.06f, 0.05f, 0.18f},
          -0.11f,
          new float[] {0.02f, 0.04f, -0.16f, 0.32f, 0.79f, 0f, 0.12f, 0.21f},
          new float[] {0.58f, 0.76f, 1.67f},
          new float[] {-1.07f, -0.12f});

  static final Weights GUESS_BESIDE_MEMBERS =
      new Weights(
          -2.08f,
          new float[] {-0.21f, 0.61f, 0f, 0f},
          new float[] {0.97f, -1.01f, -0.09f},
          new float[] {0.69f, 0.02f, 0.84f, 0.04f, 0.67f},
          new float[] {0.13f, 0.03f, 0.3f, 0f, 0.66f},
          -0.13f,
          new float[] {-0.11f, 0.12f, -0.3f, -0.02f, 0.6f, 0.16f, 0.23f, -0.51f},
          new float[] {0.9f, 0.13f, 0.73f},
          new float[] {1.87f, -0.3f});

  static final Weights GUESS =
      new Weights(
          -2.25f,
          new float[] {-0.02f, -0.57f, 0f, 0f},
          new float[] {1.05f, -0.18f, -0.08f},
          new float[] {0.4f, 0.22f, 0.48f, 0.02f, 0.79f},
          new float[] {0.05f, 0.03f, 0.23f, 0.15f, 0.13f},
          0.04f,
          new float[] {-0.01f, 0.02f, -0.12f, 0.38f, 0.57f, 0.12f, 0.2f, 0.43f},
          new float[] {0.58f, 0.52f, 1.48f},
          new float[] {0.54f, -0.11f});

  private final MemberCounts counts;
  private final NearbyWords words;
  private final AttributeHints hints;
  private final UsageTable usage;
  private final int[] places = new int[KEYS.size()];

  CheapScore(Surroundings surroundings) {
    counts = surroundings.counts();
    words = surroundings.words();
    hints = surroundings.hints();
    usage = surroundings.usage();
    for (int key = 0; key < places.length; key++) {
      places[key] = CorpusSignals.placeOf(surroundings, KEYS.get(key));
    }
  }

  /** {@code files} is in how many of the project's other files the name occurs. */
  float of(CandidateName name, int files, Weights weights) {
    float[] form = weights.privateDunderDeprecatedReExported;
    return weights.base
        + (name.isPrivate() ? form[0] + (name.isDunder() ? form[1] : 0) : 0)
        + (name.isDeprecated() ? form[2] : 0)
        + (name.isReExported() ? form[3] : 0)
        + weights.projectFiles * log(files)
        + ofUses(name, weights)
        + ofCorpus(name, weights.corpusByKey)
        + ofWords(name, weights.wordsOnScreenNearAndInNames)
        + ofHint(name, weights.strongAndWeakHint);
  }

  private float ofUses(CandidateName name, Weights weights) {
    MemberCounts.Counted member = counts.of(name.hash());
    if (member == null) {
      return 0;
    }
    float[] file = weights.occursLogCountLogDistance;
    float sum =
        member.occurrences() == 0
            ? 0
            : file[0] + file[1] * log(member.occurrences()) + file[2] * log(member.distance());
    for (int facet = 0; facet < weights.fileByFacet.length; facet++) {
      sum += weights.fileByFacet[facet] * lifted(member.inFile(facet));
      sum += weights.projectByFacet[facet] * lifted(member.inProject(facet));
    }
    return sum;
  }

  private float ofCorpus(CandidateName name, float[] byKey) {
    int number = usage.numberOf(name.hash());
    float sum = 0;
    for (int key = 0; number != UsageTable.NONE && key < places.length; key++) {
      sum += byKey[key] * log(UsageTable.sum(usage.weights(places[key], number)));
    }
    return sum;
  }

  private float ofWords(CandidateName name, float[] byRegion) {
    float sum = 0;
    for (int word : name.words()) {
      int regions = words.regionsOf(words.numberOfWord(word));
      sum += (regions & Region.FUNCTION.bit) == 0 ? 0 : byRegion[0];
      sum += (regions & Region.NEAR.bit) == 0 ? 0 : byRegion[1];
      sum += (regions & (Region.FUNCTION_NAME.bit | Region.LABEL.bit)) == 0 ? 0 : byRegion[2];
    }
    return sum == 0 ? 0 : sum / name.words().length;
  }

  private float ofHint(CandidateName name, float[] strongAndWeak) {
    AttributeHint hint = hints.of(name.text());
    if (hint == null) {
      return 0;
    }
    boolean strong =
        hint.is(Kind.PARAMETER)
            || hint.is(Kind.OPTION)
            || hint.is(Kind.IN_ORIGIN)
            || hint.is(Kind.KEY_OF_RECEIVER);
    return strongAndWeak[strong ? 0 : 1];
  }

  /** About log2(1 + count). */
  private static float log(int count) {
    return SignalScale.ofCount(Math.min(count, 1023)) / 12f;
  }

  /** The first occurrence says more than the later ones. */
  private static float lifted(int count) {
    return count == 0 ? 0 : 2 + log(count);
  }
}
