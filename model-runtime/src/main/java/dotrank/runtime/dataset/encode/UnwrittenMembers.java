package dotrank.runtime.dataset.encode;

import com.carrotsearch.hppc.IntHashSet;
import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.member.guess.BuiltinTypes;
import dotrank.runtime.internal.parser.Facet;
import dotrank.runtime.internal.parser.FacetValues;
import dotrank.runtime.internal.parser.MemberAccess;
import dotrank.runtime.internal.parser.Occurrence;
import dotrank.runtime.internal.parser.PackedOccurrence.Role;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.Receiver;
import dotrank.runtime.internal.task.CandidateName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * An analyzer that saw a finished file offers members that did not exist yet when a dot was typed.
 * This takes them out of its list, which is far cheaper than asking it at every dot's own text.
 */
final class UnwrittenMembers {
  private static final char ON_SELF = FacetValues.valueOf(Receiver.chainOf(Keywords.SELF));

  private final Map<Integer, IntHashSet> declaredByClass = new HashMap<>();
  private final IntHashSet newToProject;

  /** {@code newToProject} has the hashes of the names that only files still to be typed declare. */
  UnwrittenMembers(ParsedFile finished, IntHashSet newToProject) {
    this.newToProject = newToProject;
    declarationsIn(finished)
        .forEach(
            each ->
                declaredByClass
                    .computeIfAbsent(each.classKey(), key -> new IntHashSet())
                    .add(each.name()));
  }

  static Stream<Occurrence> occurrencesIn(ParsedFile file) {
    return file.chunks().stream().flatMap(chunk -> chunk.occurrences().stream());
  }

  static Stream<Occurrence> declarationsIn(ParsedFile file) {
    return occurrencesIn(file).filter(UnwrittenMembers::declares);
  }

  List<CandidateName> removedFrom(List<CandidateName> offered, FileView view) {
    MemberAccess access = view.context().memberAccess().orElseThrow();
    boolean onOwnClass =
        access.receiver().isSelf() && access.receiver().form() == Receiver.Form.NAME;
    IntHashSet ofClass = onOwnClass ? declaredByClass.get(access.site().scope().classKey()) : null;
    IntHashSet unwritten = new IntHashSet();
    for (CandidateName name : offered) {
      if (!name.isDunder()
          && (newToProject.contains(name.hash())
              || (ofClass != null && ofClass.contains(name.hash())))) {
        unwritten.add(name.hash());
      }
    }
    if (unwritten.isEmpty() || BuiltinTypes.hasJustThese(offered, "")) {
      return offered;
    }
    for (int number = 0; number < view.size(); number++) {
      if (declares(view.get(number))) {
        unwritten.remove(view.get(number).name());
      }
    }
    return offered.stream().filter(name -> !unwritten.contains(name.hash())).toList();
  }

  private static boolean declares(Occurrence occurrence) {
    return occurrence.role() == Role.DEFINED
        || (occurrence.role() == Role.ASSIGNED && occurrence.get(Facet.CHAIN) == ON_SELF);
  }
}
