package dotrank.runtime.internal.task;

import dotrank.runtime.internal.context.Arguments;
import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.context.NameContext;
import dotrank.runtime.internal.parser.NameSlot;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.syntax.Builtins;
import dotrank.runtime.internal.syntax.Keywords;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** What Python's grammar rules out at a cursor. Such an item comes last, and is never guessed. */
public final class Grammar {
  private static final Set<String> STARTING_OPERAND =
      words("False None True await lambda not yield");
  private static final Set<String> AFTER_OPERAND =
      words("and as async else for from if import in is not or");
  private static final Set<String> STARTING_NOTHING = words("and as in is or");

  /** The keywords that can follow a keyword, besides those that start an operand. */
  private static final Map<String, Set<String>> AFTER_KEYWORD =
      Map.of("async", words("def for with"), "yield", words("from"));

  private Grammar() {}

  /** Whether a candidate can stand at the cursor. */
  public static Predicate<CandidateName> at(CompletionContext context) {
    if (!(context instanceof NameContext word)) {
      return name -> !Keywords.isReserved(name.text());
    }
    if (word.quoted()) {
      return name -> !name.isAutoImport() && !name.isKeywordArgument();
    }
    Arguments call = word.arguments().orElse(null);
    Predicate<String> keywords = keywordsAt(word);
    boolean takesName = takesName(word);
    return name -> {
      if (name.isKeywordArgument()) {
        return call != null && !call.keywords().contains(name.text());
      }
      if (call != null && call.needsKeyword()) {
        return false;
      }
      return Keywords.isReserved(name.text())
          ? keywords.test(name.text())
          : takesName && !(word.coins() && name.isAutoImport());
    };
  }

  private static boolean takesName(NameContext word) {
    // The dots of "from ...a import b" are lexed as an ellipsis.
    boolean afterDots = word.tokens().text(word.use().token() - 1).equals("...");
    return (word.use().slot() != NameSlot.OPERATOR || afterDots)
        && !followsInfixNot(word)
        && word.tokens().hash(word.use().token() - 1) != Keywords.ASYNC;
  }

  private static Predicate<String> keywordsAt(NameContext word) {
    NameSlot slot = word.use().slot();
    String before = word.tokens().text(word.use().token() - 1);
    if (followsInfixNot(word)) {
      return "in"::equals;
    }
    if (slot == NameSlot.STATEMENT) {
      return keyword -> !STARTING_NOTHING.contains(keyword);
    }
    if (slot == NameSlot.OPERATOR) {
      return AFTER_OPERAND::contains;
    }
    if (slot == NameSlot.COINED || slot.isInImport()) {
      // As in "for a, in b" and "from .import a".
      return keyword ->
          keyword.equals(before.equals(",") ? "in" : "import") && before.matches("[,.]+");
    }
    Set<String> more = AFTER_KEYWORD.getOrDefault(before, Set.of());
    return keyword ->
        more.contains(keyword) || (STARTING_OPERAND.contains(keyword) && !before.equals("async"));
  }

  /** The {@code not} of {@code a not in b}. */
  private static boolean followsInfixNot(NameContext word) {
    if (word.index() == 0 || !word.tokens().text(word.use().token() - 1).equals("not")) {
      return false;
    }
    List<NameUse> uses = word.file().chunks().get(word.chunk()).names().uses();
    return uses.get(word.index() - 1).slot() == NameSlot.OPERATOR;
  }

  private static Set<String> words(String text) {
    return Set.copyOf(Builtins.words(text));
  }
}
