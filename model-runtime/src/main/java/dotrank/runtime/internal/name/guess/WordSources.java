package dotrank.runtime.internal.name.guess;

import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.CandidateSource;
import dotrank.runtime.internal.task.PrefixMatch;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Asks every source, and keeps what fits the letters, may stand at the cursor and is not listed.
 */
public final class WordSources {
  private static final List<Function<WordPlace, Stream<CandidateName>>> ALL =
      List.of(
          NamesInScope::at,
          KeywordArguments::at,
          StringsAsNames::at,
          Definitions::at,
          Fixtures::at,
          SpecialMethods::at,
          ImportAliases::at);

  private WordSources() {}

  /**
   * All of them as one source.
   *
   * @param kept guesses to make in any case
   * @param isEcho an item of which it holds does not count as listed
   */
  public static CandidateSource at(
      WordPlace place,
      List<CandidateName> kept,
      Predicate<CandidateName> grammar,
      Predicate<CandidateName> isEcho) {
    String typed = place.context().prefix();
    Predicate<CandidateName> fits =
        name -> name.matchInAnyCase(typed).compareTo(PrefixMatch.ANY_CASE) < 0;
    return listed -> {
      Set<String> seen = new HashSet<>();
      listed.stream().filter(fits.and(isEcho.negate())).forEach(item -> seen.add(idOf(item)));
      return Stream.concat(kept.stream(), ALL.stream().flatMap(source -> source.apply(place)))
          .filter(fits.and(grammar))
          .filter(guess -> seen.add(idOf(guess)))
          .toList();
    };
  }

  static CandidateName plain(String name) {
    return new CandidateName(name, 0);
  }

  private static String idOf(CandidateName name) {
    if (name.isKeywordArgument()) {
      return name.text() + "=";
    }
    return name.isAutoImport() ? name.text() + " " + name.importedFrom() : name.text();
  }
}
