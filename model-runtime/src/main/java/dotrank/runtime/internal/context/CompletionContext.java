package dotrank.runtime.internal.context;

import dotrank.runtime.internal.parser.MemberAccess;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.parser.Site;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * What is being completed at a cursor. Each kind is a record that {@link #at} knows how to find.
 * The later stages read a context through this interface, and those that need a receiver ask for
 * {@link #memberAccess}.
 */
public sealed interface CompletionContext permits MemberContext, NameContext {
  /** The context at an index into the file's text, or none if dotrank ranks nothing there. */
  static Optional<CompletionContext> at(ParsedFile file, int offset) {
    return MemberContext.at(file, offset)
        .map(CompletionContext.class::cast)
        .or(() -> NameContext.at(file, offset));
  }

  ParsedFile file();

  /** The index of the file's chunk that holds the cursor. */
  int chunk();

  Site site();

  /** What has been typed of the name. */
  String prefix();

  /** The dot before the name, if a member is being completed. */
  Optional<MemberAccess> memberAccess();

  /** The tokens of the cursor's chunk, which those of the site index. */
  default Tokens tokens() {
    return file().chunks().get(chunk()).tokens();
  }

  /** The spellings of at most this many tokens, up to the name being completed. */
  default List<String> lastTokens(int count) {
    List<String> spellings = new ArrayList<>(count);
    for (int chunk = chunk(); chunk >= 0 && spellings.size() < count; chunk--) {
      Tokens tokens = file().chunks().get(chunk).tokens();
      int token = chunk == chunk() ? site().token() : tokens.size() - 1;
      for (; token >= 0 && spellings.size() < count; token--) {
        spellings.add(tokens.spelling(token));
      }
    }
    Collections.reverse(spellings);
    return spellings;
  }

  /** The token of the member last used on the receiver, or {@link Tokens#NONE}. */
  default int previousMember() {
    return memberAccess().map(MemberAccess::previous).orElse(Tokens.NONE);
  }
}
