package dotrank.runtime.internal.name.guess;

import dotrank.runtime.internal.context.NameContext;
import dotrank.runtime.internal.parser.ChunkMentions;
import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.parser.NameSlot;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.parser.Scope;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.Tokens;
import dotrank.runtime.internal.task.CandidateName;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Names that are bound or imported at like places: the parameters of sibling functions, what a base
 * class defines, and usual variables.
 */
public final class Definitions {
  private static final int AT = Hashes.of("@");
  private static final int CLASSMETHOD = Hashes.of("classmethod");
  private static final int STATICMETHOD = Hashes.of("staticmethod");
  private static final Set<String> IMPLICIT_CLASS_METHODS =
      Set.of("__new__", "__init_subclass__", "__class_getitem__");

  private Definitions() {}

  /** {@code self} or {@code cls} at a method's first parameter, and else the empty string. */
  public static String receiverAt(NameContext context) {
    NameUse use = context.use();
    Tokens tokens = context.tokens();
    Scope around = use.scope().parent();
    if (use.role() != NameRole.PARAMETER
        || !tokens.is(use.token() - 1, '(')
        || around == null
        || !around.isClass()
        || ChunkMentions.isDecorated(tokens, use.statement(), STATICMETHOD)) {
      return "";
    }
    return ChunkMentions.isDecorated(tokens, use.statement(), CLASSMETHOD)
            || IMPLICIT_CLASS_METHODS.contains(use.scope().functionName().name())
        ? "cls"
        : "self";
  }

  static Stream<CandidateName> at(WordPlace place) {
    NameSlot slot = place.use().slot();
    if (slot != NameSlot.COINED && slot != NameSlot.STATEMENT && !slot.isInImport()) {
      return Stream.empty();
    }
    Tokens tokens = place.context().tokens();
    int word = place.use().token();
    // The modules beside this one are the analyzer's to list: other packages say nothing of them.
    if (tokens.is(word - 1, '.')
        && tokens.hash(word - 2) == Keywords.FROM
        && place.context().prefix().isEmpty()) {
      return Stream.empty();
    }
    Stream<String> special = Stream.of(receiverAt(place.context())).filter(name -> !name.isEmpty());
    if (place.defines(NameRole.LOOP_VARIABLE) || place.defines(NameRole.TEMPORARY)) {
      special = place.inScope().map(name -> singularOf(name.text)).filter(it -> !it.isEmpty());
    }
    Stream<String> mentioned = place.mentioned().filter(name -> !isMisplaced(name, place));
    return Stream.concat(special, mentioned).map(WordSources::plain);
  }

  /**
   * Only a first parameter is {@code self}, and a bare {@code np} would pass the one that imports.
   * A class defines a method twice only under a decorator.
   */
  private static boolean isMisplaced(String name, WordPlace place) {
    if (place.defines(NameRole.FUNCTION)) {
      return place.mentions().of(Hashes.of(name)).inFile(Relation.FIELD) > 0
          && !ChunkMentions.isDecorated(place.context().tokens(), place.use().statement(), AT);
    }
    return place.defines(NameRole.PARAMETER)
        ? name.equals("self") || name.equals("cls")
        : place.reads() && ImportAliases.isAlias(name);
  }

  private static String singularOf(String name) {
    if (name.endsWith("ies")) {
      return name.substring(0, name.length() - 3) + "y";
    }
    return name.endsWith("s") && !name.endsWith("ss") ? name.substring(0, name.length() - 1) : "";
  }
}
