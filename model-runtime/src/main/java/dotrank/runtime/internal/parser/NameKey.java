package dotrank.runtime.internal.parser;

import static dotrank.runtime.internal.syntax.Hashes.mix;

import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.List;
import java.util.Locale;

/**
 * One way in which two places for a name are alike. The open file, the project and a model's corpus
 * each count which names stand at each value of a key. Stored tables depend on the keys' names and
 * values. In an import, the module takes the part of the callee.
 */
public enum NameKey {
  ANYWHERE("anywhere, or at an import in any import"),
  SLOT("in the same slot of the same kind of statement"),
  AFTER_1_TOKEN("after the same token"),
  AFTER_2_TOKENS("after the same 2 tokens"),
  AFTER_3_TOKENS("after the same 3 tokens"),
  STATEMENT_BEFORE("in the same slot, where the block and the statement before begin alike"),
  PREVIOUS_NAME("after the same identifier and the same token"),
  PREVIOUS_USE("as the next name after the same one"),
  FUNCTION("in the same slot of a function of the same name"),
  LABEL("for the same variable, keyword or key"),
  CALLEE("in a call of the same name"),
  CALLEE_AND_RECEIVER("in a call of the same name on the same receiver"),
  CALLEE_AND_POSITION("at the same position in a call of the same name"),
  CALLEE_AND_PREVIOUS("after the same keyword argument in a call of the same name"),
  DECLARED_AT("as the callee's parameter at this position"),
  DECLARED_AFTER("as the callee's parameter after the last keyword argument");

  public static final List<NameKey> ALL = List.of(values());

  /** The value at a place to which the key does not apply. */
  public static final int ABSENT = 0;

  /** The key under which imports are counted with their modules. */
  public static final int IMPORTS = Hashes.of("IMPORTS");

  private final String where;
  private final int salt = Hashes.of(name());

  NameKey(String where) {
    this.where = where;
  }

  /** The last part of a module's path, which a relative import shares with an absolute one. */
  public static String tailOf(String module) {
    return module.substring(module.lastIndexOf('.') + 1);
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Completes "It stands ...". */
  public String where() {
    return where;
  }

  /** Whether it counts parameters, whose names serve both a keyword argument and a variable. */
  public boolean isDeclaration() {
    return this == DECLARED_AT || this == DECLARED_AFTER;
  }

  /** The value under which this use is counted. */
  public int counted(Tokens tokens, NameUse use) {
    boolean counts = isDeclaration() ? use.declaresParameter : use.slot != NameSlot.COINED;
    return counts ? at(tokens, use) : ABSENT;
  }

  /** The value to look up at a cursor. It depends only on the text before the name. */
  public int at(Tokens tokens, NameUse use) {
    int slot = use.slot.hash();
    int value =
        switch (this) {
          case ANYWHERE -> use.slot.isInImport() ? slot : 1;
          case SLOT -> mix(slot, firstKeyword(tokens, use));
          case AFTER_1_TOKEN -> tokensBefore(tokens, use, 1);
          case AFTER_2_TOKENS -> tokensBefore(tokens, use, 2);
          case AFTER_3_TOKENS -> tokensBefore(tokens, use, 3);
          case STATEMENT_BEFORE -> mix(mix(slot, use.sibling), use.block.hash());
          case PREVIOUS_NAME -> mix(tokens.hash(use.previousName), tokens.hash(use.token - 1));
          case PREVIOUS_USE -> use.previousUse;
          case FUNCTION -> both(use.scope.functionName().hash(), slot);
          case LABEL -> both(label(tokens, use), slot);
          case CALLEE -> both(use.owner, slot);
          case CALLEE_AND_RECEIVER ->
              tokens.is(use.callee - 1, '.')
                  ? mix(mix(use.owner, slot), tokens.hash(use.callee - 2))
                  : ABSENT;
          case CALLEE_AND_POSITION -> both(use.owner, mix(slot, use.position));
          case CALLEE_AND_PREVIOUS -> both(use.owner, mix(slot, use.previousArgument));
          case DECLARED_AT ->
              use.previousArgument == 0 || use.declaresParameter
                  ? both(use.owner, use.position)
                  : ABSENT;
          case DECLARED_AFTER ->
              use.previousArgument == 0 ? ABSENT : both(use.owner, use.previousArgument);
        };
    return both(value, salt);
  }

  private static int both(int needed, int other) {
    return needed == ABSENT ? ABSENT : mix(needed, other);
  }

  private static int firstKeyword(Tokens tokens, NameUse use) {
    return use.token == use.statement || tokens.isIdentifier(use.statement)
        ? 0
        : tokens.hash(use.statement);
  }

  static int label(Tokens tokens, NameUse use) {
    if (use.slot == NameSlot.IMPORTED) {
      return Hashes.of(tailOf(use.module));
    }
    return tokens.isIdentifier(use.label) || use.label == Tokens.NONE
        ? tokens.hash(use.label)
        : Hashes.of(tokens.name(use.label));
  }

  /** The start of the statement counts as a token, and nothing before it does. */
  private static int tokensBefore(Tokens tokens, NameUse use, int count) {
    if (use.token - use.statement < count - 1) {
      return ABSENT;
    }
    int run = use.slot.hash();
    for (int token = use.token - 1; token >= Math.max(use.statement, use.token - count); token--) {
      run = mix(run, tokens.hash(token));
    }
    return run;
  }
}
