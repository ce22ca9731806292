package dotrank.server.replay;

import dotrank.bridge.items.Parameters;
import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.Completion;
import dotrank.runtime.Model;
import dotrank.runtime.Ranking;
import dotrank.runtime.Source;
import dotrank.server.completion.CachedList;
import dotrank.server.completion.Extras;
import dotrank.server.completion.Offer;
import dotrank.server.completion.RankedList;
import dotrank.server.completion.ServerSettings;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Types one word letter by letter, with the server's default settings and by the server's steps: a
 * list is kept for as long as it holds, and the model runs again only where its scores do not
 * serve.
 *
 * @param <X> what asking the analyzer may throw
 */
public final class WordTypist<X extends Exception> {
  /** Asks the analyzer. */
  public interface Asker<X extends Exception> {
    /** What it offers once these letters stand at the word's start. */
    Offer offerAfter(String letters) throws X;

    /** Those of the call that the word is an argument of, before its first letter. */
    default Parameters parameters() throws X {
      return Parameters.NONE;
    }
  }

  /** {@code ranked} is empty if the list keeps the analyzer's order. */
  public record Shown(Optional<Completion> completion, Offer offer, Optional<RankedList> ranked) {
    /** The analyzer's items. In a string they are without their quotes. */
    public List<AnalyzerItem> offered() {
      return completion.map(at -> offer.at(at, Parameters.NONE)).orElse(offer).items();
    }

    /** The items of the menu in their order, guesses included. */
    public List<AnalyzerItem> menu() {
      return ranked
          .map(
              list -> IntStream.range(0, list.suggestions().size()).mapToObj(list::itemAt).toList())
          .orElseGet(this::offered);
    }
  }

  private final int start;
  private final Asker<X> analyzer;
  private final Model model;
  private final BiFunction<Completion, Offer, Ranking> prepare;
  private Source source;
  private String typed = "";
  private @Nullable Shown shown;
  private @Nullable CachedList kept;
  private int keptAt;
  private @Nullable Parameters parameters;

  /** The word starts at {@code start} of the source, which has none of its letters yet. */
  public WordTypist(
      Source source,
      int start,
      Asker<X> analyzer,
      Model model,
      BiFunction<Completion, Offer, Ranking> prepare) {
    this.source = source;
    this.start = start;
    this.analyzer = analyzer;
    this.model = model;
    this.prepare = prepare;
  }

  /**
   * The menu once these letters are typed. They must start with those of the last call.
   *
   * @param opensAt after how many letters the editor first asks
   */
  public Shown typeUpTo(String letters, int opensAt) throws X {
    int all = letters.codePointCount(0, letters.length());
    int from = shown == null ? Math.min(opensAt, all) : typed.codePointCount(0, typed.length()) + 1;
    for (int count = from; count <= all; count++) {
      shown = press(letters.substring(0, letters.offsetByCodePoints(0, count)));
    }
    return Objects.requireNonNull(shown);
  }

  private Shown press(String letters) throws X {
    source = source.replace(start, start + typed.length(), letters);
    typed = letters;
    Optional<Completion> at = source.wordAt(start + letters.length());
    if (parameters == null
        && at.flatMap(Completion::call).isPresent()
        && model.ranks(Completion.Kind.STRING)) {
      parameters = analyzer.parameters();
    }
    var extras =
        new Extras(
            Objects.requireNonNullElse(parameters, Parameters.NONE),
            Optional.ofNullable(shown)
                .flatMap(Shown::ranked)
                .map(RankedList::suggestions)
                .orElse(List.of()));
    CachedList list = kept;
    if (list != null && list.covers(letters.substring(keptAt))) {
      return new Shown(
          at,
          list.offer(),
          list.rankedAfter(
              letters.substring(keptAt),
              ServerSettings.UNSET,
              extras.parameters(),
              () -> rank(at, list.offer(), extras)));
    }
    Offer offer = analyzer.offerAfter(letters);
    Optional<RankedList> ranked = rank(at, offer, extras);
    kept = ranked.flatMap(CachedList::of).orElse(null);
    keptAt = letters.length();
    return new Shown(at, offer, ranked);
  }

  private Optional<RankedList> rank(Optional<Completion> completion, Offer offer, Extras extras) {
    return completion
        .filter(at -> model.ranks(at.kind()))
        .flatMap(
            at -> RankedList.of(offer, at, prepare.apply(at, offer), ServerSettings.UNSET, extras));
  }
}
