package dotrank.runtime.internal.member;

import dotrank.runtime.internal.corpus.UsageKey;
import dotrank.runtime.internal.corpus.UsageTable;
import dotrank.runtime.internal.library.LibraryUsage;
import dotrank.runtime.internal.member.NearbyWords.Region;
import dotrank.runtime.internal.member.guess.AttributeHint;
import dotrank.runtime.internal.member.guess.AttributeHint.Kind;
import dotrank.runtime.internal.member.guess.AttributeHints;
import dotrank.runtime.internal.member.guess.MemberCounts;
import dotrank.runtime.internal.signal.SignalScale;
import dotrank.runtime.internal.task.CandidateName;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a few look-ups say of a member. The sum of these terms by a model's {@link CheapWeights}
 * chooses the {@link Shortlist}. For one thread.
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

  /** Stored models name them, in the order in which {@link #termsOf} works them out. */
  static final List<String> TERMS =
      Stream.of(
              Stream.of("base", "private", "dunder", "deprecated", "re_exported", "project_files"),
              Stream.of("in_file", "file_uses", "file_distance"),
              MemberCounts.FACETS.stream()
                  .map(facet -> "_same_" + facet.name().toLowerCase(Locale.ROOT))
                  .flatMap(same -> Stream.of("file" + same, "project" + same)),
              KEYS.stream().map(key -> "corpus_" + key.id()),
              Stream.of("library_type", "library_all_type", "library_receiver", "library_origin"),
              Stream.of("words_in_function", "words_near", "words_in_names"),
              Stream.of("strong_hint", "weak_hint"))
          .flatMap(names -> names)
          .toList();

  private final MemberCounts counts;
  private final NearbyWords words;
  private final AttributeHints hints;
  private final UsageTable usage;
  private final LibraryWeights libraries;
  private final int[] places = new int[KEYS.size()];
  private final float[] terms = new float[TERMS.size()];
  private int next;

  CheapScore(Surroundings surroundings, LibraryWeights libraries) {
    this.libraries = libraries;
    counts = surroundings.counts();
    words = surroundings.words();
    hints = surroundings.hints();
    usage = surroundings.usage();
    for (int key = 0; key < places.length; key++) {
      places[key] = CorpusSignals.placeOf(surroundings, usage, KEYS.get(key));
    }
  }

  /**
   * The next call overwrites the array.
   *
   * @param files in how many of the project's other files the name occurs
   */
  float[] termsOf(CandidateName name, int files) {
    next = 0;
    add(1);
    add(name.isPrivate());
    add(name.isDunder());
    add(name.isDeprecated());
    add(name.isReExported());
    add(log(files));
    addUses(counts.of(name.hash()));
    int number = usage.numberOf(name.hash());
    for (int place : places) {
      add(log(UsageTable.sum(usage.weights(place, number))));
    }
    add(log(libraries.onThisType(name, false)));
    add(log(libraries.onThisType(name, true)));
    add(log(libraries.at(UsageKey.RECEIVER, name, LibraryUsage::elsewhere)));
    add(log(libraries.at(UsageKey.ORIGIN, name, LibraryUsage::elsewhere)));
    addWords(name.words());
    addHint(hints.of(name.text()));
    return terms;
  }

  private void addUses(MemberCounts.@Nullable Counted member) {
    boolean inFile = member != null && member.occurrences() > 0;
    add(inFile);
    add(member == null ? 0 : log(member.occurrences()));
    add(member == null || !inFile ? 0 : log(member.distance()));
    for (int facet = 0; facet < MemberCounts.FACETS.size(); facet++) {
      add(member == null ? 0 : lifted(member.inFile(facet)));
      add(member == null ? 0 : lifted(member.inProject(facet)));
    }
  }

  /** The share of the name's words in each region. */
  private void addWords(int[] own) {
    int inFunction = 0;
    int near = 0;
    int inNames = 0;
    for (int word : own) {
      int regions = words.regionsOf(words.numberOfWord(word));
      inFunction += (regions & Region.FUNCTION.bit) == 0 ? 0 : 1;
      near += (regions & Region.NEAR.bit) == 0 ? 0 : 1;
      inNames += (regions & (Region.FUNCTION_NAME.bit | Region.LABEL.bit)) == 0 ? 0 : 1;
    }
    float all = Math.max(1, own.length);
    add(inFunction / all);
    add(near / all);
    add(inNames / all);
  }

  private void addHint(@Nullable AttributeHint hint) {
    boolean strong =
        hint != null
            && (hint.is(Kind.PARAMETER)
                || hint.is(Kind.OPTION)
                || hint.is(Kind.IN_ORIGIN)
                || hint.is(Kind.KEY_OF_RECEIVER));
    add(strong);
    add(hint != null && !strong);
  }

  private void add(boolean holds) {
    add(holds ? 1 : 0);
  }

  private void add(float term) {
    terms[next++] = term;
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
