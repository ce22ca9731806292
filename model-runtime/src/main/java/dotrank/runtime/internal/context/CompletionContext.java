package dotrank.runtime.internal.context;

import dotrank.runtime.internal.syntax.Tokens;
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

  /** The token of the member last used on the receiver, or {@link Tokens#NONE}. */
  default int previousMember() {
    return memberAccess().map(MemberAccess::previous).orElse(Tokens.NONE);
  }
}
