package dotrank.runtime.dataset.encode;

import com.carrotsearch.hppc.IntHashSet;
import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.internal.context.NameHistory;
import dotrank.runtime.internal.name.NamePlace;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.Hashes;
import java.util.List;
import java.util.Set;

/**
 * An analyzer that saw a finished file offers names that did not exist yet when a word was typed.
 * This takes them out of its list.
 */
public final class UnwrittenNames {
  /** The builtins that files also bind. They are offered with or without that binding. */
  private static final Set<String> BUILTINS =
      Set.of(
          ("abs all any bin bool bytes callable compile dict dir exit filter float format hash help"
                  + " id input int iter len license list map max min next object open print property"
                  + " range repr round set slice sorted str sum tuple type vars zip match case")
              .split(" ", -1));

  private final IntHashSet bound = new IntHashSet();
  private final IntHashSet newToProject;

  /** {@code newToProject} has the hashes of the names that only files still to be typed define. */
  public UnwrittenNames(ParsedFile finished, IntHashSet newToProject) {
    this.newToProject = newToProject;
    for (ParsedChunk chunk : finished.chunks()) {
      for (NameUse use : chunk.names().uses()) {
        if (use.role().binds()) {
          bound.add(use.hash());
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
    return item.keywordArgument()
        || !bound.contains(name)
        || history.binding != null
        || BUILTINS.contains(item.name());
  }
}
