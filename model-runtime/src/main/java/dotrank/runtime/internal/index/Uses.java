package dotrank.runtime.internal.index;

import dotrank.runtime.internal.code.Facet;
import dotrank.runtime.internal.code.Mention;
import dotrank.runtime.internal.code.Mention.Role;
import dotrank.runtime.internal.code.Outline;
import dotrank.runtime.internal.code.Sequel;
import java.util.List;

/** A file's mentions in primitive arrays, those of one name side by side. It keeps no text. */
public final class Uses {
  private final Occurrences occurrences;
  final char[] answers;
  final long[] nearbyNames;
  final long[] earlierMembers;
  final Role[] roles;

  /** A sequel's traits in the upper half, and its two names in the lower. */
  final long[] sequels;

  public Uses(Outline outline) {
    List<Mention> mentions = outline.mentions();
    occurrences =
        new Occurrences(
            mentions.size(), i -> true, i -> outline.tokens().hash(mentions.get(i).token()));
    answers = new char[mentions.size() * Facet.COUNT];
    nearbyNames = new long[mentions.size()];
    earlierMembers = new long[mentions.size()];
    sequels = new long[mentions.size()];
    roles = new Role[mentions.size()];
    for (int row = 0; row < roles.length; row++) {
      Mention mention = mentions.get(occurrences.place(row));
      mention.setting().answer(answers, row * Facet.COUNT);
      nearbyNames[row] = mention.setting().nearbyNames();
      earlierMembers[row] = mention.setting().earlierMembers();
      roles[row] = mention.role();
      Sequel sequel = mention.sequel();
      sequels[row] =
          (long) sequel.traits() << Integer.SIZE
              | sequel.firstName() << Character.SIZE
              | sequel.secondName();
    }
  }

  /** The rows. A row's place is its index among the outline's mentions. */
  public Occurrences occurrences() {
    return occurrences;
  }

  public char answer(int row, Facet facet) {
    return answers[row * Facet.COUNT + facet.slot()];
  }
}
