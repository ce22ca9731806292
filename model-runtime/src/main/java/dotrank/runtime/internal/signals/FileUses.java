package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.code.Facet;
import dotrank.runtime.internal.code.Mention;
import dotrank.runtime.internal.code.Mention.Role;
import dotrank.runtime.internal.index.Occurrences;
import dotrank.runtime.internal.index.Question;
import dotrank.runtime.internal.index.Tally;
import dotrank.runtime.internal.index.Uses;
import dotrank.runtime.internal.text.Hashes;
import java.util.Set;

/**
 * Where the open file mentions one candidate. Distances count the mentions in between; -1 means
 * that there is none.
 */
final class FileUses {
  /** The words that follow a value whose presence is being tested. */
  private static final Set<Integer> TESTS =
      Set.of(Hashes.of("is"), Hashes.of("and"), Hashes.of("else"));

  final Tally tally;
  int usedAbove = -1;
  int usedAboveOnChain = -1;
  int usedBelow = -1;
  int usedBelowOnChain = -1;
  int definedAbove = -1;
  int definedBelow = -1;
  int inFunction;
  int inFunctionOnChain;
  int inStatement;
  int inClassOnChain;
  boolean definedInClass;
  boolean declaredInClass;
  boolean assignedInFunction;
  boolean tested;

  /** The candidate's first visible mention, and its last before the function, as indexes. */
  int first = -1;

  int lastBeforeFunction = -1;

  /** Like the tally's likeness, but near uses count for more than far ones. */
  double recentLikeness;

  /** How like the cursor the most alike use in this function is. */
  int mostAlikeInFunction;

  FileUses(Cursor cursor, Question question, int name) {
    tally = new Tally(question);
    Occurrences rows = cursor.file.uses().occurrences();
    for (int row = rows.rowFrom(name, 0); row < rows.size() && rows.name(row) == name; row++) {
      int index = rows.place(row);
      if (cursor.sees(index)) {
        boolean unfinished =
            index < cursor.above && cursor.mention(index).sequel().reach() > cursor.dot();
        Uses uses = cursor.file.uses();
        add(cursor, index, unfinished ? tally.addWithoutSequel(uses, row) : tally.add(uses, row));
      }
    }
  }

  private void add(Cursor cursor, int index, double likeness) {
    Mention mention = cursor.mention(index);
    boolean onChain = mention.setting().get(Facet.CHAIN) == cursor.setting.get(Facet.CHAIN);
    boolean inClass = cursor.site.scope().classContains(mention.token());
    boolean isAbove = index < cursor.above;
    int distance = isAbove ? cursor.above - 1 - index : index - cursor.below;
    first = first < 0 ? index : first;
    recentLikeness += likeness / (distance + (isAbove ? 4 : 16));
    inClassOnChain += inClass && onChain ? 1 : 0;
    if (mention.token() < cursor.site.scope().start()) {
      lastBeforeFunction = index;
    }
    declaredInClass |=
        inClass && (mention.role() == Role.DEFINED || mention.role() == Role.ASSIGNED);
    if (mention.role() == Role.DEFINED) {
      definedInClass |= inClass;
      definedAbove = isAbove ? distance : definedAbove;
      definedBelow = !isAbove && definedBelow < 0 ? distance : definedBelow;
    } else if (isAbove) {
      usedAbove = distance;
      usedAboveOnChain = onChain ? distance : usedAboveOnChain;
      if (mention.token() >= cursor.site.scope().start()) {
        addInFunction(cursor, mention, onChain);
        mostAlikeInFunction = Math.max(mostAlikeInFunction, Math.getExponent(likeness));
      }
    } else {
      usedBelow = usedBelow < 0 ? distance : usedBelow;
      usedBelowOnChain = onChain && usedBelowOnChain < 0 ? distance : usedBelowOnChain;
    }
  }

  private void addInFunction(Cursor cursor, Mention mention, boolean onChain) {
    inFunction++;
    inFunctionOnChain += onChain ? 1 : 0;
    inStatement += mention.token() >= cursor.site.statement() ? 1 : 0;
    assignedInFunction |= mention.role() == Role.ASSIGNED;
    // Only the latest use counts: "if self.x:" is mostly followed by a use of self.x.
    int next = mention.token() + 1;
    tested = cursor.tokens.is(next, ':') || TESTS.contains(cursor.tokens.hash(next));
  }
}
