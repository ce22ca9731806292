package dotrank.runtime.internal.context;

import dotrank.runtime.internal.parser.NameKey;
import dotrank.runtime.internal.parser.NameRole;
import org.jspecify.annotations.Nullable;

/**
 * What the open file does with one name, or with one keyword argument, as seen from a cursor.
 * Distances count names and keywords, and are {@link #NEVER} where there is no such use. Only
 * {@link FileNameUses} writes it.
 */
public final class NameHistory {
  public static final int NEVER = -1;
  static final NameHistory NONE = new NameHistory();

  /** The binding that the cursor sees, and whether it is of a function or lies below. */
  public @Nullable NameRole binding;

  public boolean local;

  /** The name, without the sign of a keyword argument. */
  public String text = "";

  public boolean boundBelow;
  public int bindingDistance = NEVER;
  public int parameterPosition = NEVER;
  public int readsSinceBinding;
  public int localBindings;

  /** Whether a block that is still open binds it in its header, or reads it there. */
  public boolean boundByOpenBlock;

  public boolean readByOpenBlock;
  public boolean boundInClosedBlock;
  public boolean boundAnywhere;

  public int readsAbove;
  public int readsBelow;
  public int usesInFunction;
  public int usesInFunctionBelow;
  public int usesInStatement;
  public int usesInCall;
  public int functions;
  public int distance = NEVER;
  public int secondDistance = NEVER;
  public int distanceBelow = NEVER;
  public int statementsAgo = NEVER;
  public int called;
  public int dereferenced;
  public int subscripted;
  public int asMember;

  /** The most tokens that stand alike before one of its uses and before the cursor. */
  public int longestMatch;

  public int longestMatchDistance = NEVER;

  int lastFunction = Integer.MIN_VALUE;

  /** For each key, a count and the least distance. Most names match none, so it starts empty. */
  private int @Nullable [] matches;

  @SuppressWarnings("EnumOrdinal") // The ordinal never leaves this class.
  public int matches(NameKey key) {
    return matches == null ? 0 : matches[2 * key.ordinal()];
  }

  @SuppressWarnings("EnumOrdinal")
  public int matchDistance(NameKey key) {
    return matches == null || matches(key) == 0 ? NEVER : matches[2 * key.ordinal() + 1];
  }

  /** {@code key} is an index into {@link NameKey#ALL}. */
  void match(int key, int away) {
    if (matches == null) {
      matches = new int[2 * NameKey.ALL.size()];
    }
    matches[2 * key + 1] = matches[2 * key]++ == 0 ? away : Math.min(away, matches[2 * key + 1]);
  }
}
