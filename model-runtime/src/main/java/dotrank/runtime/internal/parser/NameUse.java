package dotrank.runtime.internal.parser;

import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.TokenValue;
import dotrank.runtime.internal.syntax.Tokens;

/**
 * A name or keyword that is no member, or a string that could be a name. All but its role depends
 * only on the text before it. {@link NameScanner} fills it in, and nothing changes it afterwards.
 */
public final class NameUse {
  final int token;
  final int hash;
  final Scope scope;
  NameSlot slot = NameSlot.OTHER;
  NameRole role = NameRole.READ;
  int statement;
  int depth;
  TokenValue block = TokenValue.NONE;
  int sibling;
  int callee = Tokens.NONE;
  int owner;
  int position;
  int previousArgument;
  int label = Tokens.NONE;
  int previousName = Tokens.NONE;
  int previousUse;
  String module = "";

  /** Whether it is a parameter, or a field that a dataclass makes one of. */
  boolean declaresParameter;

  /** The hash of the last string before it that could be a name, or 0. */
  int previousString;

  /** The hash of the last base of the innermost class, as far as that is written, or 0. */
  int base;

  /** Whether it is a parameter that no positional argument can fill. */
  boolean keywordOnly;

  NameUse(int token, int hash, Scope scope) {
    this.token = token;
    this.hash = hash;
    this.scope = scope;
  }

  /** What tells the keyword argument {@code x=} from the name {@code x}. */
  public static int symbolOf(int name, boolean keywordArgument) {
    return keywordArgument ? Hashes.extended(name, '=') : name;
  }

  public int symbol() {
    return symbolOf(hash, role == NameRole.KEYWORD_ARGUMENT);
  }

  public int token() {
    return token;
  }

  public int hash() {
    return hash;
  }

  public Scope scope() {
    return scope;
  }

  public NameSlot slot() {
    return slot;
  }

  public NameRole role() {
    return role;
  }

  /** The first token of its statement. */
  public int statement() {
    return statement;
  }

  /** How many indented blocks are open. */
  public int depth() {
    return depth;
  }

  /** The hash of the first token of the statement before in the same block, or 0. */
  public int sibling() {
    return sibling;
  }

  /** The token of the name of the call that it is an argument of, or {@link Tokens#NONE}. */
  public int callee() {
    return callee;
  }

  public Site site() {
    return new Site(
        token - 1,
        scope,
        statement,
        Tokens.NONE,
        callee,
        label,
        block,
        scope.baseName(),
        new FacetValues(0, 0));
  }

  /** The hash of what is called, defined or imported from, or 0. A class defines its init. */
  public int owner() {
    return owner;
  }

  /** How many arguments, parameters or imported names stand before its own. */
  public int position() {
    return position;
  }

  /** The hash of the last keyword argument, parameter or imported name before it, or 0. */
  public int previousArgument() {
    return previousArgument;
  }

  /** The token of the last identifier before it, be that a member, or {@link Tokens#NONE}. */
  public int previousName() {
    return previousName;
  }

  /** In an import, the module as far as it is written; for a name that one binds, all of it. */
  public String module() {
    return module;
  }
}
