package dotrank.runtime.internal.name.guess;

import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.task.CandidateName;
import java.util.stream.Stream;

/**
 * Keys, columns and option values from other strings. A string may also spell any name of the file.
 */
final class StringsAsNames {
  /** The nearest ones. */
  private static final int MOST_NAMES = 60;

  private StringsAsNames() {}

  static Stream<CandidateName> at(WordPlace place) {
    if (!place.context().quoted()) {
      return Stream.empty();
    }
    Stream<String> names =
        place.file().all().stream()
            .map(name -> name.text)
            .filter(name -> !Keywords.isReserved(name))
            .limit(place.context().prefix().isEmpty() ? MOST_NAMES : Long.MAX_VALUE);
    return Stream.concat(place.mentioned(), names).map(WordSources::plain);
  }
}
