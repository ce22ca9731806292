package dotrank.runtime.internal.name.guess;

import dotrank.runtime.internal.syntax.Builtins;
import dotrank.runtime.internal.task.CandidateName;
import java.util.List;
import java.util.stream.Stream;

/**
 * Keywords, builtins and the names that the cursor sees. Analyzers forget them before the first
 * letter, and at letters that spell a keyword.
 */
final class NamesInScope {
  private static final List<CandidateName> OF_PYTHON =
      Stream.concat(
              Builtins.KEYWORDS.stream()
                  .map(word -> new CandidateName(word, CandidateName.KEYWORD)),
              Builtins.NAMES.stream().map(WordSources::plain))
          .toList();

  private NamesInScope() {}

  static Stream<CandidateName> at(WordPlace place) {
    return place.reads()
        ? Stream.concat(
            place.inScope().map(name -> WordSources.plain(name.text)), OF_PYTHON.stream())
        : Stream.empty();
  }
}
