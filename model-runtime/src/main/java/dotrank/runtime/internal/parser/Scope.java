package dotrank.runtime.internal.parser;

import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.TokenValue;
import dotrank.runtime.internal.syntax.Tokens;
import dotrank.runtime.internal.syntax.Words;
import org.jspecify.annotations.Nullable;

/** A module, class or function, as far as it lies in one part of the file. */
public final class Scope {
  public enum Kind {
    MODULE,
    CLASS,
    FUNCTION
  }

  public final Kind kind;
  final TokenValue name;

  /** Its {@code def} or {@code class}, unless it began before this chunk. */
  public final int keyword;

  private final @Nullable Scope parent;
  private final @Nullable Scope function;
  private final @Nullable Scope type;
  private final int classKey;

  // Of its name, for the facets of all the dots in it.
  private final int foldedName;
  private final int lastWord;
  int end = Integer.MAX_VALUE;
  TokenValue base = TokenValue.NONE;

  /** The hash of the last base so far. Unlike {@link #base}, {@link NameScanner} keeps it too. */
  int latestBase;

  Scope(Kind kind, TokenValue name, int keyword, @Nullable Scope parent) {
    this.kind = kind;
    this.name = name;
    this.keyword = keyword;
    this.parent = parent;
    this.function = kind == Kind.FUNCTION ? this : parent == null ? null : parent.function;
    this.type = kind == Kind.CLASS ? this : parent == null ? null : parent.type;
    this.foldedName = Hashes.folded(name.name(), 0, name.name().length());
    this.lastWord = Words.last(name.name());
    int outerKey = parent == null ? 0 : parent.classKey;
    this.classKey = kind == Kind.CLASS ? Hashes.mix(outerKey, name.hash()) : outerKey;
  }

  public boolean isModule() {
    return kind == Kind.MODULE;
  }

  public boolean isClass() {
    return kind == Kind.CLASS;
  }

  /** The scope around it, unless it is the module. */
  public @Nullable Scope parent() {
    return parent;
  }

  public int start() {
    return Math.max(0, keyword);
  }

  /** The first token after its name. */
  public int afterName() {
    return keyword == Tokens.NONE ? 0 : keyword + 2;
  }

  /** The first token after the innermost function, or a number past the chunk's last token. */
  public int functionEnd() {
    return function == null ? Integer.MAX_VALUE : function.end;
  }

  /** The name of the innermost function. */
  public TokenValue functionName() {
    return function == null ? TokenValue.NONE : function.name;
  }

  int functionLastWord() {
    return function == null ? 0 : function.lastWord;
  }

  /** Makes the innermost class the owner, if there is one with a name. */
  void setOwner(FacetValues facets) {
    if (type != null && !type.name.name().isEmpty()) {
      facets.set(Facet.OWNER, type.foldedName);
      facets.set(Facet.OWNER_LAST_WORD, type.lastWord);
    }
  }

  /** The name of the innermost class. */
  public TokenValue className() {
    return type == null ? TokenValue.NONE : type.name;
  }

  /** The name of the innermost class's last base, which in a list of mixins is the real one. */
  public TokenValue baseName() {
    return type == null ? TokenValue.NONE : type.base;
  }

  int latestBase() {
    return type == null ? 0 : type.latestBase;
  }

  /** A hash of the innermost class's qualified name, or 0 outside classes. */
  public int classKey() {
    return classKey;
  }
}
