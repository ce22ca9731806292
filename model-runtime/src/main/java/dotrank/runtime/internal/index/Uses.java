package dotrank.runtime.internal.index;

import dotrank.runtime.internal.code.Facet;
import dotrank.runtime.internal.code.Mention;
import dotrank.runtime.internal.code.Mention.Role;
import dotrank.runtime.internal.code.Outline;
import dotrank.runtime.internal.code.Sequel;
import java.util.List;

/**
 * A file's mentions, those of one name side by side. It keeps no text. A dot visits thousands of
 * rows in hundreds of files, so each row is a few adjacent words of one array.
 */
public final class Uses {
  private static final int NEARBY_NAMES = Lanes.WORDS;
  private static final int EARLIER_MEMBERS = Lanes.WORDS + 1;

  /** From the lowest lane up: the sequel's second name, its first, its traits, and the flags. */
  private static final int SEQUEL = Lanes.WORDS + 2;

  private static final int WIDTH = Lanes.WORDS + 3;
  private static final int TRAITS_SHIFT = 2 * Character.SIZE;
  private static final int ROLE_SHIFT = 3 * Character.SIZE;
  private static final long LAST_OF_NAME = Long.MIN_VALUE;
  private static final Role[] ROLES = Role.values();

  private final Occurrences occurrences;
  private final long[] words;

  @SuppressWarnings("EnumOrdinal") // In memory only.
  public Uses(Outline outline) {
    List<Mention> mentions = outline.mentions();
    occurrences =
        new Occurrences(
            mentions.size(), i -> true, i -> outline.tokens().hash(mentions.get(i).token()));
    words = new long[mentions.size() * WIDTH];
    for (int row = 0; row < mentions.size(); row++) {
      Mention mention = mentions.get(occurrences.place(row));
      Sequel sequel = mention.sequel();
      boolean last =
          row + 1 == mentions.size() || occurrences.name(row + 1) != occurrences.name(row);
      int start = row * WIDTH;
      Lanes.pack(mention.setting().answer(), words, start);
      words[start + NEARBY_NAMES] = mention.setting().nearbyNames();
      words[start + EARLIER_MEMBERS] = mention.setting().earlierMembers();
      words[start + SEQUEL] =
          (last ? LAST_OF_NAME : 0)
              | (long) mention.role().ordinal() << ROLE_SHIFT
              | (long) sequel.traits() << TRAITS_SHIFT
              | (long) sequel.firstName() << Character.SIZE
              | sequel.secondName();
    }
  }

  /** The rows. A row's place is its index among the outline's mentions. */
  public Occurrences occurrences() {
    return occurrences;
  }

  char answer(int row, Facet facet) {
    return Lanes.get(words, row * WIDTH, facet);
  }

  long answers(int row, int word) {
    return words[row * WIDTH + word];
  }

  long nearbyNames(int row) {
    return words[row * WIDTH + NEARBY_NAMES];
  }

  long earlierMembers(int row) {
    return words[row * WIDTH + EARLIER_MEMBERS];
  }

  char secondName(int row) {
    return (char) words[row * WIDTH + SEQUEL];
  }

  char firstName(int row) {
    return (char) (words[row * WIDTH + SEQUEL] >>> Character.SIZE);
  }

  char traits(int row) {
    return (char) (words[row * WIDTH + SEQUEL] >>> TRAITS_SHIFT);
  }

  Role role(int row) {
    return ROLES[(byte) (words[row * WIDTH + SEQUEL] >>> ROLE_SHIFT)];
  }

  boolean isLastOfItsName(int row) {
    return (words[row * WIDTH + SEQUEL] & LAST_OF_NAME) != 0;
  }
}
