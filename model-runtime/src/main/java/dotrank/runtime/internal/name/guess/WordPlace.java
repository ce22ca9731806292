package dotrank.runtime.internal.name.guess;

import dotrank.runtime.internal.context.FileNameUses;
import dotrank.runtime.internal.context.NameContext;
import dotrank.runtime.internal.context.NameHistory;
import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.parser.NameSlot;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.project.ProjectView;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.stream.Stream;

/** What the sources of guesses know of a cursor. */
public record WordPlace(
    NameContext context, FileNameUses file, ProjectView project, Mentions mentions) {
  NameUse use() {
    return context.use();
  }

  /** Whether a name or a keyword may be read here. None is meant right after a closing quote. */
  boolean reads() {
    Tokens tokens = context.tokens();
    int word = use().token();
    boolean touchesOperand =
        use().slot() == NameSlot.OPERATOR && tokens.end(word - 1) == tokens.start(word);
    return !context.quoted() && !context.coins() && !use().slot().isInImport() && !touchesOperand;
  }

  boolean defines(NameRole role) {
    return context.coins() && use().role() == role;
  }

  /** The likeliest words that are mentioned at such places. */
  Stream<String> mentioned() {
    return mentions.likeliest().stream().map(word -> word.text);
  }

  /** The names that the cursor sees, of those that start with the typed letter. */
  Stream<NameHistory> inScope() {
    return file.all().stream().filter(name -> name.binding != null);
  }
}
