package dotrank.runtime.internal.line;

import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.task.CandidateName;
import java.util.List;
import java.util.Optional;

/**
 * An item of a menu.
 *
 * @param text with the {@code =} of a keyword argument
 * @param listed whether the analyzer vouches for it
 */
public record MenuWord(String text, double probability, boolean listed) {
  /** So many of a menu's first words are candidates even if no match has them. */
  static final int MOST_TAKEN = 3;

  /** No later item's probability says anything. */
  public static final int MOST_READ = 40;

  /** Ranks the words at a place of a file, with no analyzer. */
  public interface Ranker {
    List<MenuWord> at(ParsedFile file, int offset);
  }

  /** Empty for an auto-import, which a line cannot bring. */
  public static Optional<MenuWord> of(CandidateName name, double probability, boolean listed) {
    return name.isAutoImport() || name.text().isEmpty()
        ? Optional.empty()
        : Optional.of(
            new MenuWord(name.text() + (name.isKeywordArgument() ? "=" : ""), probability, listed));
  }
}
