package dotrank.runtime.internal.context;

import static dotrank.runtime.internal.context.NameHistory.NEVER;

import com.carrotsearch.hppc.IntObjectHashMap;
import dotrank.runtime.internal.parser.NameKey;
import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.parser.NameSlot;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.parser.Occurrence;
import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.parser.Scope;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The {@link NameHistory} of every name of the open file that starts with the first typed letter.
 * It walks outwards from the cursor over what each chunk keeps, so it lexes and scans nothing.
 */
public final class FileNameUses {
  /**
   * How many uses are read above and below, so that a completion costs the same in any long file:
   * about 1,200 and 500 lines. Beyond them only the module's bindings count.
   */
  private static final int ABOVE = 3000;

  private static final int BELOW = 1200;

  /** In tokens. A longer match says no more. */
  private static final int LONGEST_MATCH = 24;

  /** Bounds the cost of absurd nesting. */
  private static final int MOST_SCOPES = 16;

  private static final int KEYS = NameKey.ALL.size();

  private final NameContext context;
  private final NameUse cursor;
  private final Tokens own;
  private final char letter;
  private final List<Scope> visible = new ArrayList<>();
  private final int[] query = new int[KEYS];
  private final int[] totals = new int[KEYS];
  private final IntObjectHashMap<NameHistory> histories = new IntObjectHashMap<>();
  private final List<NameHistory> inOrder = new ArrayList<>();
  private final List<NameUse> imports = new ArrayList<>();
  private int above;
  private int below;

  // Of the statement that the walk upwards is in.
  private int statement;
  private int statementsAgo;
  private int openDepth;
  private boolean inOpenHeader;

  public FileNameUses(NameContext context) {
    this.context = context;
    this.cursor = context.use();
    this.own = context.tokens();
    this.letter =
        context.prefix().isEmpty() ? 0 : Character.toLowerCase(context.prefix().charAt(0));
    this.statement = cursor.statement();
    this.openDepth = cursor.depth();
    for (int key = 0; key < KEYS; key++) {
      query[key] = NameKey.ALL.get(key).at(own, cursor);
    }
    for (Scope scope = cursor.scope(); scope != null && visible.size() < MOST_SCOPES; ) {
      // A method does not see the names of its class.
      if (!scope.isModule() && (visible.isEmpty() || !scope.isClass())) {
        visible.add(scope);
      }
      scope = scope.parent();
    }
    List<ParsedChunk> chunks = context.file().chunks();
    for (int chunk = context.chunk(); chunk >= 0; chunk--) {
      walkUp(chunks.get(chunk), chunk);
    }
    for (int chunk = context.chunk(); chunk < chunks.size(); chunk++) {
      walkDown(chunks.get(chunk), chunk);
    }
  }

  /** Of a name or keyword argument that fits the typed letters. */
  public NameHistory of(int symbol) {
    return histories.getOrDefault(symbol, NameHistory.NONE);
  }

  /** Of every name, member and keyword argument that starts with the letter, from the cursor on. */
  public List<NameHistory> all() {
    return inOrder;
  }

  /** The value of the key at the cursor. */
  public int valueOf(NameKey key) {
    return query[NameKey.ALL.indexOf(key)];
  }

  /** How many uses of any name match the key. */
  @SuppressWarnings("EnumOrdinal") // It is the index into NameKey.ALL.
  public int total(NameKey key) {
    return totals[key.ordinal()];
  }

  /** The names that the module's imports bind. */
  public List<NameUse> imports() {
    return imports;
  }

  public int usesAbove() {
    return above;
  }

  public int usesBelow() {
    return below;
  }

  private void walkUp(ParsedChunk chunk, int index) {
    boolean here = index == context.chunk();
    List<NameUse> uses = chunk.names().uses();
    int next = (here ? context.index() : uses.size()) - 1;
    statement = here ? statement : Tokens.NONE;
    for (; next >= 0 && above < ABOVE; next--, above++) {
      NameUse use = uses.get(next);
      follow(use);
      if (note(chunk, index, next, above)) {
        noteAbove(of(use.symbol()), use, here);
      }
    }
    noteRest(chunk, 0, next + 1, /* isBelow= */ false);
  }

  private void walkDown(ParsedChunk chunk, int index) {
    boolean here = index == context.chunk();
    List<NameUse> uses = chunk.names().uses();
    int next = here ? context.index() + 1 : 0;
    for (; next < uses.size() && below < BELOW; next++, below++) {
      // A use below is taken to be further away than one as far above.
      if (note(chunk, index, next, 2 * below + 2)) {
        noteBelow(of(uses.get(next).symbol()), uses.get(next), here);
      }
    }
    noteRest(chunk, next, uses.size(), /* isBelow= */ true);
  }

  /** Of the uses from one index up to another, which the walk did not reach, notes the globals. */
  private void noteRest(ParsedChunk chunk, int from, int to, boolean isBelow) {
    Tokens tokens = chunk.tokens();
    List<NameUse> uses = chunk.names().uses();
    if (to - from < uses.size()) {
      for (Occurrence member : chunk.occurrences()) {
        if (tokens.is(member.token() - 1, '.') && fits(tokens, member.token())) {
          historyOf(member.name(), tokens, member.token()).asMember++;
        }
      }
    }
    if (from == to) {
      return;
    }
    for (NameUse use : chunk.names().globals()) {
      if (use.token() >= uses.get(from).token() && use.token() <= uses.get(to - 1).token()) {
        noteImport(use);
        if (fits(tokens, use.token())) {
          NameHistory history = historyOf(use.hash(), tokens, use.token());
          history.boundAnywhere = true;
          if (history.binding == null) {
            history.binding = use.role();
            history.boundBelow = isBelow;
            history.readsSinceBinding = history.readsAbove;
          }
        }
      }
    }
  }

  private void follow(NameUse use) {
    if (use.statement() != statement) {
      statement = use.statement();
      statementsAgo++;
      inOpenHeader = use.depth() < openDepth;
      openDepth = Math.min(openDepth, use.depth());
    }
  }

  /** What is the same above and below. Returns whether the use fits the typed letter. */
  private boolean note(ParsedChunk chunk, int chunkIndex, int index, int away) {
    Tokens tokens = chunk.tokens();
    NameUse use = chunk.names().uses().get(index);
    boolean fits = fits(tokens, use.token());
    int[] keys = chunk.names().keys();
    for (int key = 0; key < KEYS; key++) {
      if (keys[index * KEYS + key] == query[key] && query[key] != NameKey.ABSENT) {
        totals[key]++;
        if (fits) {
          historyOf(use.symbol(), tokens, use.token()).match(key, away);
        }
      }
    }
    noteImport(use);
    if (fits) {
      NameHistory history = historyOf(use.symbol(), tokens, use.token());
      history.boundAnywhere |= use.role().binds();
      history.functions += history.lastFunction == chunkIndex ? 0 : 1;
      history.lastFunction = chunkIndex;
      if (use.slot() != NameSlot.COINED) {
        noteShape(history, tokens, use.token(), away);
      }
      if (chunkIndex == context.chunk() && use.statement() == cursor.statement()) {
        history.usesInStatement++;
        history.usesInCall +=
            use.callee() == cursor.callee() && use.owner() == cursor.owner() ? 1 : 0;
      }
    }
    return fits;
  }

  private void noteImport(NameUse use) {
    if (use.role() == NameRole.IMPORTED) {
      imports.add(use);
    }
  }

  private void noteShape(NameHistory history, Tokens tokens, int token, int away) {
    char next = tokens.operator(token + 1);
    history.called += next == '(' ? 1 : 0;
    history.dereferenced += next == '.' ? 1 : 0;
    history.subscripted += next == '[' ? 1 : 0;
    int length = 0;
    while (length < Math.min(LONGEST_MATCH, token)
        && tokens.hash(token - 1 - length) == own.hash(cursor.token() - 1 - length)) {
      length++;
    }
    if (length > history.longestMatch) {
      history.longestMatch = length;
      history.longestMatchDistance = away;
    }
  }

  private void noteAbove(NameHistory history, NameUse use, boolean here) {
    if (history.distance == NEVER) {
      history.distance = above;
      history.statementsAgo = statementsAgo;
    } else if (history.secondDistance == NEVER) {
      history.secondDistance = above;
    }
    boolean near = sharesScope(use, here);
    history.usesInFunction += near ? 1 : 0;
    if (!use.role().binds()) {
      history.readsAbove += use.role() == NameRole.IMPORT_PATH ? 0 : 1;
      history.readByOpenBlock |= inOpenHeader;
    } else if (isVisible(use, here)) {
      history.localBindings += near ? 1 : 0;
      if (history.binding == null) {
        history.binding = use.role();
        history.local = !use.scope().isModule();
        history.bindingDistance = above;
        history.readsSinceBinding = history.readsAbove;
        history.boundByOpenBlock = inOpenHeader;
        history.boundInClosedBlock = use.depth() > openDepth;
      }
      if (use.role() == NameRole.PARAMETER) {
        history.parameterPosition = Math.max(0, use.position());
      }
    }
  }

  private void noteBelow(NameHistory history, NameUse use, boolean here) {
    if (history.distanceBelow == NEVER) {
      history.distanceBelow = below;
    }
    history.usesInFunctionBelow += sharesScope(use, here) ? 1 : 0;
    if (!use.role().binds()) {
      history.readsBelow += use.role() == NameRole.IMPORT_PATH ? 0 : 1;
    } else if (history.binding == null && isVisible(use, here)) {
      history.binding = use.role();
      history.local = !use.scope().isModule();
      history.boundBelow = true;
      history.readsSinceBinding = history.readsAbove;
    }
  }

  /** Whether the use is in the cursor's outermost function, or both are outside all functions. */
  private boolean sharesScope(NameUse use, boolean here) {
    return cursor.scope().functionName().exists() ? here : !use.scope().functionName().exists();
  }

  private boolean isVisible(NameUse use, boolean here) {
    if (use.role() == NameRole.TEMPORARY) {
      return here && use.statement() == cursor.statement();
    }
    if (use.scope().isModule()) {
      return true;
    }
    // A class spans chunks, and each has its own object for it.
    return use.scope().isClass()
        ? seesClass() && use.scope().classKey() == cursor.scope().classKey()
        : here && visible.contains(use.scope());
  }

  /** A class's names are seen in its body, and in the headers of its methods. */
  private boolean seesClass() {
    Scope scope = cursor.scope();
    return scope.isClass()
        || (scope.keyword >= cursor.statement()
            && Objects.requireNonNull(scope.parent()).isClass());
  }

  private boolean fits(Tokens tokens, int token) {
    return letter == 0
        || Character.toLowerCase(tokens.source().charAt(tokens.start(token))) == letter;
  }

  private NameHistory historyOf(int symbol, Tokens tokens, int token) {
    NameHistory history = histories.get(symbol);
    if (history == null) {
      history = new NameHistory();
      history.text = tokens.text(token);
      inOrder.add(history);
      histories.put(symbol, history);
    }
    return history;
  }
}
