package dotrank.runtime.internal.parser;

import static dotrank.runtime.internal.parser.MentionKey.ATTRIBUTE;
import static dotrank.runtime.internal.parser.MentionKey.ATTRIBUTE_OF;
import static dotrank.runtime.internal.parser.MentionKey.BASE_OF;
import static dotrank.runtime.internal.parser.MentionKey.BOUND;
import static dotrank.runtime.internal.parser.MentionKey.BOUND_AFTER_NAME;
import static dotrank.runtime.internal.parser.MentionKey.BOUND_AFTER_TOKENS;
import static dotrank.runtime.internal.parser.MentionKey.BOUND_IN_FUNCTION;
import static dotrank.runtime.internal.parser.MentionKey.BOUND_IN_SUBCLASS;
import static dotrank.runtime.internal.parser.MentionKey.METHOD_OF;
import static dotrank.runtime.internal.parser.MentionKey.PARAMETER_OF;
import static dotrank.runtime.internal.parser.MentionKey.PASSED;
import static dotrank.runtime.internal.parser.MentionKey.PASSED_AFTER;
import static dotrank.runtime.internal.parser.MentionKey.PASSED_TO;
import static dotrank.runtime.internal.parser.MentionKey.STRING;
import static dotrank.runtime.internal.parser.MentionKey.STRING_AFTER_STRING;
import static dotrank.runtime.internal.parser.MentionKey.STRING_AFTER_TOKENS;
import static dotrank.runtime.internal.parser.MentionKey.STRING_FOR_LABEL;
import static dotrank.runtime.internal.parser.MentionKey.STRING_IN_CALL;
import static dotrank.runtime.internal.parser.MentionKey.STRING_ON_RECEIVER;

import com.carrotsearch.hppc.IntArrayList;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.NameStrings;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.function.Predicate;

/** Files a chunk's strings, keyword arguments and definitions under their {@link MentionKey}s. */
public final class ChunkMentions {
  /** Is told of each mention. */
  public interface Visitor {
    /**
     * {@code position} is a parameter's, if an argument can fill it, and else {@link #UNPLACED}.
     */
    void visit(MentionKey key, int value, int token, int name, int position);
  }

  public static final int UNPLACED = 15;

  private static final int WIDTH = 4;
  private static final int FIXTURE = Hashes.of("fixture");

  private final Tokens tokens;
  private final Predicate<MentionKey> wanted;
  private final Visitor visitor;

  private ChunkMentions(Tokens tokens, Predicate<MentionKey> wanted, Visitor visitor) {
    this.tokens = tokens;
    this.wanted = wanted;
    this.visitor = visitor;
  }

  /** As {@link #forEach} for some keys, and without keeping anything with the chunk. */
  public static void readOnce(ParsedChunk chunk, Predicate<MentionKey> wanted, Visitor visitor) {
    new ChunkMentions(chunk.tokens(), wanted, visitor).read(chunk.names());
  }

  /** Returns how many there are. */
  public static int forEach(ParsedChunk chunk, Visitor visitor) {
    int[] all = chunk.names().mentions();
    for (int at = 0; at < all.length; at += WIDTH) {
      MentionKey key = MentionKey.ALL.get(all[at] / (UNPLACED + 1));
      visitor.visit(key, all[at + 1], all[at + 2], all[at + 3], all[at] % (UNPLACED + 1));
    }
    return all.length / WIDTH;
  }

  /** Where the word of a mention's token starts: a string's does after its quote. */
  public static int startOf(Tokens tokens, int token) {
    return tokens.start(token) + (tokens.kind(token) == TokenKind.STRING ? 1 : 0);
  }

  public static String wordOf(Tokens tokens, int token) {
    int start = startOf(tokens, token);
    return tokens.kind(token) == TokenKind.STRING
        ? tokens.source().substring(start, NameStrings.endOfName(tokens.source(), start))
        : tokens.text(token);
  }

  /**
   * Whether a decorator with this name, such as {@code pytest.fixture}, stands above a statement.
   */
  public static boolean isDecorated(Tokens tokens, int statement, int name) {
    boolean named = false;
    for (int token = statement - 2; token >= 0; token--) {
      named |= tokens.hash(token) == name;
      TokenKind before = tokens.kind(token - 1);
      if (before == TokenKind.NEWLINE || before == TokenKind.INDENT || before == TokenKind.DEDENT) {
        if (named || !tokens.is(token, '@')) {
          return tokens.is(token, '@');
        }
        token--;
      }
    }
    return false;
  }

  @SuppressWarnings("EnumOrdinal") // The ordinal never leaves this class.
  static int[] scan(Tokens tokens, ChunkNames names) {
    var found = new IntArrayList();
    Visitor keep =
        (key, value, token, name, position) ->
            found.add(key.ordinal() * (UNPLACED + 1) + position, value, token, name);
    new ChunkMentions(tokens, key -> true, keep).read(names);
    return found.toArray();
  }

  private void read(ChunkNames names) {
    names.uses().forEach(this::name);
    names.strings().forEach(this::string);
  }

  private void string(NameUse use) {
    if (use.role == NameRole.STRING) {
      add(use, STRING, STRING_ON_RECEIVER, STRING_IN_CALL, STRING_FOR_LABEL);
      add(use, STRING_AFTER_STRING, STRING_AFTER_TOKENS);
    }
  }

  private void name(NameUse use) {
    if (use.role == NameRole.KEYWORD_ARGUMENT) {
      add(use, PASSED, PASSED_TO, PASSED_AFTER);
    } else if (use.slot.isInImport()) {
      add(use, PASSED_TO);
      if (use.token == use.statement + 1) {
        add(use, MentionKey.IMPORTED_PACKAGE);
      }
    } else if (use.slot == NameSlot.BASE && use.role == NameRole.READ) {
      int last = use.token;
      while (tokens.is(last + 1, '.') && tokens.isIdentifier(last + 2)) {
        last += 2;
      }
      add(BASE_OF, use, last, tokens.hash(last), UNPLACED);
    } else if (use.role.binds()) {
      add(use, BOUND, BOUND_AFTER_NAME, BOUND_AFTER_TOKENS, BOUND_IN_FUNCTION, BOUND_IN_SUBCLASS);
      definition(use);
    }
  }

  private void definition(NameUse use) {
    if (use.declaresParameter && !tokens.text(use.token - 1).startsWith("*")) {
      int position = use.keywordOnly ? UNPLACED : Math.min(Math.max(0, use.position), UNPLACED);
      add(PARAMETER_OF, use, use.token, use.hash, position);
    }
    if (use.scope.isClass() && use.role == NameRole.ASSIGNED) {
      add(use, ATTRIBUTE, ATTRIBUTE_OF);
    } else if (use.scope.isClass() && use.role == NameRole.FUNCTION) {
      add(use, METHOD_OF);
    }
    if (use.role == NameRole.FUNCTION && isDecorated(tokens, use.statement, FIXTURE)) {
      add(use, MentionKey.FIXTURE);
    }
  }

  private void add(NameUse use, MentionKey... keys) {
    for (MentionKey key : keys) {
      add(key, use, use.token, use.hash, UNPLACED);
    }
  }

  private void add(MentionKey key, NameUse use, int token, int name, int position) {
    int value = wanted.test(key) ? key.at(tokens, use) : NameKey.ABSENT;
    if (value != NameKey.ABSENT) {
      visitor.visit(key, value, token, name, position);
    }
  }
}
