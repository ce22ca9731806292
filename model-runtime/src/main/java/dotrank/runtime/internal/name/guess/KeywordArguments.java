package dotrank.runtime.internal.name.guess;

import dotrank.runtime.internal.context.Arguments;
import dotrank.runtime.internal.parser.ChunkMentions;
import dotrank.runtime.internal.parser.NameSlot;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.task.CandidateName;
import java.util.stream.Stream;

/**
 * Keyword arguments from other calls, from the callee's parameters and from a class's fields. A
 * local variable is often passed under its own name.
 */
final class KeywordArguments {
  private KeywordArguments() {}

  static Stream<CandidateName> at(WordPlace place) {
    Arguments call = place.context().arguments().orElse(null);
    if (call == null) {
      return Stream.empty();
    }
    Stream<String> names =
        place.use().slot() == NameSlot.BASE
            ? Stream.concat(Stream.of("metaclass"), passedToClasses(place))
            : Stream.concat(
                place.mentioned(),
                place.inScope().filter(name -> name.local).map(name -> name.text));
    return names
        .filter(name -> !name.equals("self") && !isFilled(place, name, call))
        .map(CandidateName::keywordArgument);
  }

  private static Stream<String> passedToClasses(WordPlace place) {
    return place
        .mentioned()
        .filter(
            name -> {
              MentionCounts word = place.mentions().of(Hashes.of(name));
              Relation call = Relation.CALL;
              return word.inFile(call) + word.inProject(call) + word.inCorpus(call) > 0;
            });
  }

  private static boolean isFilled(WordPlace place, String name, Arguments call) {
    int position = place.mentions().of(Hashes.of(name)).position;
    return position >= 0 && position < Math.min(call.positional(), ChunkMentions.UNPLACED);
  }
}
