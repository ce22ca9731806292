package dotrank.runtime.internal.parser;

import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.Tokens;
import org.jspecify.annotations.Nullable;

/** The part of {@link NameScanner} that reads import statements. */
final class ImportScanner {
  /** In tokens. It bounds the cost of an absurd path. */
  private static final int LONGEST_PATH = 40;

  private final Tokens tokens;
  private boolean open;
  private boolean from;
  private boolean inNames;
  private int pathStart;
  private String module = "";
  private int position;
  private int previousName;
  private int previousModule;

  /** The name that the import binds, unless an {@code as} follows. */
  private @Nullable NameUse bound;

  ImportScanner(Tokens tokens) {
    this.tokens = tokens;
  }

  boolean isOpen() {
    return open;
  }

  void open(NameUse keyword) {
    open = true;
    from = keyword.hash == Keywords.FROM;
    inNames = false;
    pathStart = keyword.token + 1;
    position = 0;
    previousName = 0;
    bound = null;
  }

  void endStatement() {
    open = false;
  }

  void read(NameUse use, boolean followsOperand) {
    int token = use.token;
    // In "from . import", the space tells the keyword from a module.
    boolean apart = tokens.is(token - 1, '.') && tokens.end(token - 1) < tokens.start(token);
    if (tokens.hash(token - 1) == Keywords.AS) {
      alias(use);
    } else if (followsOperand || apart) {
      use.slot = NameSlot.OPERATOR;
      use.role = NameRole.KEYWORD;
      if (from && use.hash == Keywords.IMPORT) {
        module = pathBefore(token);
        inNames = true;
      }
    } else if (inNames) {
      use.slot = NameSlot.IMPORTED;
      use.role = NameRole.IMPORTED;
      place(use, module, previousName);
      use.position = position++;
      previousName = use.hash;
      bound = use;
    } else {
      pathPart(use);
    }
  }

  private void alias(NameUse use) {
    use.slot = NameSlot.COINED;
    use.role = NameRole.IMPORTED;
    use.module = from ? module : pathBefore(use.token - 1);
    if (bound != null) {
      bound.role = NameRole.IMPORT_PATH;
    }
  }

  private void pathPart(NameUse use) {
    pathStart = tokens.is(use.token - 1, ',') ? use.token : pathStart;
    boolean first = use.token == pathStart;
    use.slot = NameSlot.MODULE;
    use.role = first && !from ? NameRole.IMPORTED : NameRole.IMPORT_PATH;
    place(use, pathBefore(use.token), previousModule);
    use.owner = Hashes.mix(use.owner, first ? tokens.hash(use.statement) : 0);
    previousModule = use.hash;
    if (use.role == NameRole.IMPORTED) {
      use.module = tokens.text(use.token);
      bound = use;
    }
  }

  private static void place(NameUse use, String module, int previous) {
    use.module = module;
    use.owner = Hashes.of(module);
    use.previousArgument = previous;
  }

  private String pathBefore(int end) {
    StringBuilder path = new StringBuilder();
    for (int token = Math.max(pathStart, end - LONGEST_PATH); token < end; token++) {
      path.append(tokens.source(), tokens.start(token), tokens.end(token));
    }
    return path.toString();
  }
}
