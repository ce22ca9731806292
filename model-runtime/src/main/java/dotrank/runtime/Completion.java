package dotrank.runtime;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.context.ImportBlock;
import dotrank.runtime.internal.context.NameContext;
import dotrank.runtime.internal.task.PrefixMatch;
import java.util.Optional;
import java.util.Set;

/** A cursor at which a word is being completed. */
public final class Completion {
  /** What may stand at the cursor. */
  public enum Kind {
    /** A member after a dot. */
    MEMBER,
    /** A name or a keyword. */
    NAME,
    /** The start of an argument in a call: a keyword argument, a name or a keyword. */
    ARGUMENT,
    /** A module or a name in {@code import} or {@code from ... import}. */
    IMPORT,
    /** A string that could be a name, such as a key. Only {@link Source#wordAt} finds it. */
    STRING,
    /** A name that is made up, such as a parameter. Only {@link Source#wordAt} finds it. */
    DEFINITION
  }

  /**
   * A call in which a keyword argument may start at the cursor.
   *
   * @param bracket the offset of its opening bracket
   * @param positional how many of the arguments before the cursor are positional
   * @param keywords the keyword arguments that it has already
   */
  public record Call(int bracket, int positional, Set<String> keywords) {}

  final CompletionContext context;
  private final int offset;

  Completion(CompletionContext context, int offset) {
    this.context = context;
    this.offset = offset;
  }

  public Kind kind() {
    if (!(context instanceof NameContext name)) {
      return Kind.MEMBER;
    }
    if (name.quoted()) {
      return Kind.STRING;
    }
    return switch (name.use().slot()) {
      case COINED -> Kind.DEFINITION;
      case ARGUMENT -> Kind.ARGUMENT;
      case MODULE, IMPORTED -> Kind.IMPORT;
      default -> Kind.NAME;
    };
  }

  /** Present if the kind is {@link Kind#ARGUMENT}. */
  public Optional<Call> call() {
    if (kind() != Kind.ARGUMENT) {
      return Optional.empty();
    }
    int chunkStart = context.file().start(context.chunk());
    return ((NameContext) context)
        .arguments()
        .map(
            call ->
                new Call(
                    chunkStart + context.tokens().start(call.bracket()),
                    call.positional(),
                    Set.copyOf(call.keywords())));
  }

  /** Where a new import goes: after those that the file starts with, or else before its code. */
  public int importOffset() {
    return ImportBlock.endIn(context.file(), start());
  }

  /** The offset at which the word starts. */
  public int start() {
    return offset - prefix().length();
  }

  /** What has been typed of the word. */
  public String prefix() {
    return context.prefix();
  }

  /** Whether the name starts with what has been typed, in any case. */
  public boolean fits(String name) {
    return PrefixMatch.of(name, prefix()) != PrefixMatch.NONE;
  }
}
