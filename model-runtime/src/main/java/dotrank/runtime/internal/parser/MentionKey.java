package dotrank.runtime.internal.parser;

import static dotrank.runtime.internal.syntax.Hashes.mix;

import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.List;

/**
 * What a <em>mention</em> of a word is filed under, so that it can be guessed at a like place.
 * Unlike a {@link NameKey}, it also files strings and definitions, and the word can be spelt again.
 * Stored tables depend on the keys' names and values.
 */
public enum MentionKey {
  /** A string that could be a name. */
  STRING(Kept.IN_PROJECT),
  /** By what is subscripted, assigned a dictionary or asked by a method. */
  STRING_ON_RECEIVER(Kept.EVERYWHERE),
  /** By the callee, and the argument's position or keyword. */
  STRING_IN_CALL(Kept.EVERYWHERE),
  STRING_FOR_LABEL(Kept.EVERYWHERE),
  STRING_AFTER_STRING(Kept.IN_PROJECT),
  STRING_AFTER_TOKENS(Kept.IN_CORPUS),

  /** A keyword argument. */
  PASSED(Kept.EVERYWHERE),
  /** By the callee. A name in an import is filed here too, by the module. */
  PASSED_TO(Kept.EVERYWHERE),
  PASSED_AFTER(Kept.EVERYWHERE),

  /** The first name of an absolute import. */
  IMPORTED_PACKAGE(Kept.IN_PROJECT),

  /** A name that is bound. This and the next four keep apart each role in each kind of scope. */
  BOUND(Kept.EVERYWHERE),
  BOUND_AFTER_NAME(Kept.EVERYWHERE),
  BOUND_AFTER_TOKENS(Kept.IN_CORPUS),
  BOUND_IN_FUNCTION(Kept.EVERYWHERE),
  BOUND_IN_SUBCLASS(Kept.EVERYWHERE),

  /** An attribute in the body of any class. */
  ATTRIBUTE(Kept.IN_PROJECT),
  FIXTURE(Kept.IN_PROJECT),
  /** By the function's name. A class stands for its {@code __init__} and its annotated fields. */
  PARAMETER_OF(Kept.IN_PROJECT),
  ATTRIBUTE_OF(Kept.IN_PROJECT),
  METHOD_OF(Kept.IN_PROJECT),
  BASE_OF(Kept.IN_PROJECT);

  /** The open file has every key. These say which are worth their room elsewhere. */
  private enum Kept {
    IN_PROJECT,
    IN_CORPUS,
    EVERYWHERE
  }

  public static final List<MentionKey> ALL = List.of(values());

  private static final int ENVIRON = Hashes.of("environ");

  private final Kept kept;
  private final int salt = Hashes.of(name());

  MentionKey(Kept kept) {
    this.kept = kept;
  }

  public boolean isKeptInProject() {
    return kept != Kept.IN_CORPUS;
  }

  public boolean isKeptInCorpus() {
    return kept != Kept.IN_PROJECT;
  }

  public boolean isDefinition() {
    return compareTo(FIXTURE) >= 0;
  }

  /** The key's value for the function or class with this hash. */
  public int of(int subject) {
    return subject == NameKey.ABSENT ? NameKey.ABSENT : mix(shortened(subject), salt);
  }

  /** The part of a word's hash that the project's index keeps. It serves {@link #of} as well. */
  public static int shortened(int hash) {
    return hash & 0xFFFFFF;
  }

  /** The key's value at a word's place, or {@link NameKey#ABSENT}. */
  public int at(Tokens tokens, NameUse use) {
    return of(
        switch (this) {
          case STRING, PASSED, IMPORTED_PACKAGE, ATTRIBUTE, FIXTURE -> 1;
          case STRING_ON_RECEIVER -> receiver(tokens, use);
          case STRING_IN_CALL -> argument(tokens, use);
          case STRING_FOR_LABEL -> NameKey.LABEL.at(tokens, use);
          case STRING_AFTER_STRING -> use.previousString;
          case STRING_AFTER_TOKENS -> NameKey.AFTER_3_TOKENS.at(tokens, use);
          case PASSED_TO -> NameKey.CALLEE.at(tokens, use);
          case PASSED_AFTER -> use.previousArgument;
          case BOUND -> binding(use, 1);
          case BOUND_AFTER_NAME -> binding(use, use.previousUse);
          case BOUND_AFTER_TOKENS -> binding(use, NameKey.AFTER_3_TOKENS.at(tokens, use));
          case BOUND_IN_FUNCTION -> binding(use, use.scope.functionName().hash());
          case BOUND_IN_SUBCLASS -> binding(use, use.base);
          case PARAMETER_OF -> use.owner;
          case ATTRIBUTE_OF, METHOD_OF, BASE_OF -> use.scope.className().hash();
        });
  }

  /** A word that starts a statement may yet be assigned to. */
  private static int binding(NameUse use, int subject) {
    NameRole role = use.slot == NameSlot.COINED ? use.role : NameRole.ASSIGNED;
    return subject == NameKey.ABSENT
        ? NameKey.ABSENT
        : mix(mix(role.name().hashCode(), use.scope.kind.name().hashCode()), subject);
  }

  private static int receiver(Tokens tokens, NameUse use) {
    if (use.slot == NameSlot.ARGUMENT && tokens.text(use.callee).endsWith("env")) {
      return ENVIRON;
    }
    if (use.slot == NameSlot.SUBSCRIPT || use.slot == NameSlot.KEY) {
      return NameKey.label(tokens, use);
    }
    if (tokens.is(use.callee - 1, '.') && tokens.isIdentifier(use.callee - 2)) {
      return tokens.hash(use.callee - 2);
    }
    return use.slot == NameSlot.ELEMENT ? NameKey.label(tokens, use) : NameKey.ABSENT;
  }

  private static int argument(Tokens tokens, NameUse use) {
    if (use.owner == 0) {
      return NameKey.ABSENT;
    }
    int which = use.slot == NameSlot.ARGUMENT ? use.position : NameKey.label(tokens, use);
    return mix(mix(use.owner, use.slot.hash()), which);
  }
}
