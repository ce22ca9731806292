package dotrank.runtime.dataset.encode;

import com.carrotsearch.hppc.IntHashSet;
import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.internal.context.NameHistory;
import dotrank.runtime.internal.name.NamePlace;
import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.Builtins;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Keywords;
import java.util.List;

/**
 * An analyzer that saw a finished file offers names that did not exist yet when a word was typed.
 * This takes them out of its list.
 */
public final class UnwrittenNames {
  /** The methods of {@code object} that classes override. */
  private static final List<String> OF_OBJECT =
      Builtins.words(
          """
          __delattr__ __dir__ __eq__ __format__ __getattribute__ __getstate__ __hash__ __init__
          __init_subclass__ __ne__ __new__ __reduce__ __reduce_ex__ __repr__ __setattr__ __str__
          """);

  private final IntHashSet bound = new IntHashSet();
  private final IntHashSet newToProject;
  private final IntHashSet calledOnSuper = new IntHashSet();

  /** {@code newToProject} has the hashes of the names that only files still to be typed define. */
  public UnwrittenNames(ParsedFile finished, IntHashSet newToProject) {
    this.newToProject = newToProject;
    for (ParsedChunk chunk : finished.chunks()) {
      for (NameUse use : chunk.names().uses()) {
        if (use.role().binds()) {
          bound.add(use.hash());
        }
        if (use.hash() == Keywords.SUPER && chunk.tokens().is(use.token() + 3, '.')) {
          calledOnSuper.add(chunk.tokens().hash(use.token() + 4));
        }
      }
    }
  }

  public List<AnalyzerItem> removedFrom(List<AnalyzerItem> offered, NamePlace place) {
    return offered.stream().filter(item -> exists(item, place)).toList();
  }

  private boolean exists(AnalyzerItem item, NamePlace place) {
    int name = Hashes.of(item.name());
    if (place.context().use().slot().isInImport() || !item.importedFrom().isEmpty()) {
      return !newToProject.contains(name);
    }
    NameHistory history = place.file().of(name);
    NameUse cursor = place.context().use();
    boolean inherited =
        cursor.scope().isClass()
            && cursor.role() == NameRole.FUNCTION
            && (OF_OBJECT.contains(item.name())
                || calledOnSuper.contains(name)
                || place.inherits(name));
    return item.keywordArgument()
        || !bound.contains(name)
        || history.binding != null
        || inherited
        || Builtins.has(item.name());
  }
}
