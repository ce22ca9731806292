package dotrank.runtime.internal.line;

import com.carrotsearch.hppc.IntHashSet;
import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.parser.Scope;
import dotrank.runtime.internal.syntax.Builtins;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The names that a cursor sees: Python's own, the module's, and those that its functions bind. */
final class LineScope {
  private final IntHashSet names = new IntHashSet();

  /** What is bound only further down counts in a function, which runs later. */
  LineScope(LineCursor cursor) {
    int first = cursor.lineStart + cursor.indentation;
    // An empty line has no token to say which block it is in.
    ParsedFile file = cursor.typed.isEmpty() ? cursor.fileAfter("_") : cursor.file;
    int here = file.chunkAt(first);
    ParsedChunk own = file.chunks().get(here);
    int token =
        own.tokens().lastStartingBefore(Math.max(cursor.offset, first + 1) - file.start(here));
    List<NameUse> above = own.names().uses().subList(0, own.names().countBefore(token + 1));
    NameUse last = above.isEmpty() ? null : above.get(above.size() - 1);
    Set<Scope> visible = new HashSet<>();
    for (Scope scope = last == null ? null : last.scope(); scope != null; scope = scope.parent()) {
      // A method does not see the names of its class.
      if (visible.isEmpty() || !scope.isClass()) {
        visible.add(scope);
      }
    }
    for (NameUse use : above) {
      boolean lasts =
          use.role() != NameRole.TEMPORARY || (last != null && use.statement() == last.statement());
      if (use.role().binds()
          && lasts
          && (use.scope().isModule() || visible.contains(use.scope()))) {
        names.add(use.hash());
      }
    }
    boolean runsLater = last != null && last.scope().functionName().exists();
    for (int chunk = 0; chunk < (runsLater ? file.chunks().size() : here); chunk++) {
      file.chunks().get(chunk).names().globals().forEach(use -> names.add(use.hash()));
    }
  }

  boolean has(int hash, String name) {
    return names.contains(hash) || Builtins.has(name);
  }
}
