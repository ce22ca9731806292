package dotrank.runtime.internal.code;

import dotrank.runtime.internal.text.Tokens;
import org.jspecify.annotations.Nullable;

/** A module, class or function: the tokens from its keyword to the end of its body. */
public final class Scope {
  enum Kind {
    MODULE,
    CLASS,
    FUNCTION
  }

  final Kind kind;
  private final int start;
  private final @Nullable Scope function;
  private final @Nullable Scope type;
  int end;
  int baseToken = Tokens.NONE;

  Scope(Kind kind, int start, int end, @Nullable Scope parent) {
    this.kind = kind;
    this.start = start;
    this.end = end;
    this.function = kind == Kind.FUNCTION ? this : parent == null ? null : parent.function;
    this.type = kind == Kind.CLASS ? this : parent == null ? null : parent.type;
  }

  public int start() {
    return start;
  }

  /** The first token after the scope. */
  public int end() {
    return end;
  }

  /** The first token after the innermost function; outside functions, the one given. */
  public int functionEnd(int otherwise) {
    return function == null ? otherwise : function.end;
  }

  /** The name of the innermost function, or {@link Tokens#NONE}. */
  public int functionName() {
    return function == null ? Tokens.NONE : function.start + 1;
  }

  /** The name of the innermost class, or {@link Tokens#NONE}. */
  public int className() {
    return type == null ? Tokens.NONE : type.start + 1;
  }

  /** The name of the innermost class's last base, which in a list of mixins is the real one. */
  int baseName() {
    return type == null ? Tokens.NONE : type.baseToken;
  }

  public boolean classContains(int token) {
    return type != null && token >= type.start && token < type.end;
  }
}
