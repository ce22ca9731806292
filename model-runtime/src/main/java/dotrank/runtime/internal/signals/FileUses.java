package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.code.Facet;
import dotrank.runtime.internal.code.Mention;
import dotrank.runtime.internal.code.Row.Role;
import dotrank.runtime.internal.index.Comparison;
import dotrank.runtime.internal.index.Tally;
import dotrank.runtime.internal.text.Hashes;
import dotrank.runtime.internal.text.LongIndex;
import java.util.Arrays;

/**
 * Where the open file mentions one candidate. Distances count the mentions in between; -1 means
 * that there is none.
 */
final class FileUses {
  private static final int IS = Hashes.of("is");
  private static final int AND = Hashes.of("and");
  private static final int ELSE = Hashes.of("else");

  final Tally tally;
  int usedAbove = -1;
  int usedAboveOnChain = -1;
  int usedBelow = -1;
  int usedBelowOnChain = -1;
  int definedAbove = -1;
  int definedBelow = -1;
  int inFunction;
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

  /** How like the cursor the most alike use in this function is, and the latest. */
  int mostAlikeInFunction;

  int latestAlikeInFunction;

  private FileUses(Comparison comparison) {
    tally = new Tally(comparison);
  }

  /** One for each name. Those that the file does not mention share one. */
  static FileUses[] of(Cursor cursor, Comparison comparison, int[] names) {
    LongIndex index = new LongIndex(names.length);
    for (int name : names) {
      index.add(name);
    }
    FileUses none = new FileUses(comparison);
    FileUses[] found = new FileUses[index.size()];
    Arrays.fill(found, none);
    for (int i = 0; i < cursor.seen.length; i++) {
      int number = index.get(cursor.seen[i].name());
      if (number != LongIndex.ABSENT) {
        if (found[number].first < 0) {
          found[number] = new FileUses(comparison);
        }
        found[number].add(cursor, i);
      }
    }
    FileUses[] uses = new FileUses[names.length];
    Arrays.setAll(uses, i -> found[index.get(names[i])]);
    return uses;
  }

  private void add(Cursor cursor, int index) {
    Mention mention = cursor.seen[index];
    boolean isAbove = index < cursor.firstBelow;
    boolean unfinished =
        isAbove && index >= cursor.firstInPart && mention.reach() > cursor.site.dot();
    double likeness =
        unfinished ? tally.addWithoutSequel(mention.row(), 0) : tally.add(mention.row(), 0);
    boolean onChain = mention.get(Facet.CHAIN) == cursor.site.setting().get(Facet.CHAIN);
    boolean inClass =
        mention.classKey() != 0 && mention.classKey() == cursor.site.scope().classKey();
    Role role = mention.role();
    int distance = isAbove ? cursor.firstBelow - 1 - index : index - cursor.firstBelow;
    first = first < 0 ? index : first;
    recentLikeness += likeness / (distance + (isAbove ? 4 : 16));
    inClassOnChain += inClass && onChain ? 1 : 0;
    lastBeforeFunction = index < cursor.firstInScope ? index : lastBeforeFunction;
    declaredInClass |= inClass && (role == Role.DEFINED || role == Role.ASSIGNED);
    if (role == Role.DEFINED) {
      definedInClass |= inClass;
      definedAbove = isAbove ? distance : definedAbove;
      definedBelow = !isAbove && definedBelow < 0 ? distance : definedBelow;
    } else if (isAbove) {
      usedAbove = distance;
      usedAboveOnChain = onChain ? distance : usedAboveOnChain;
      if (index >= cursor.firstInScope) {
        addInFunction(cursor, index, Math.getExponent(likeness));
      }
    } else {
      usedBelow = usedBelow < 0 ? distance : usedBelow;
      usedBelowOnChain = onChain && usedBelowOnChain < 0 ? distance : usedBelowOnChain;
    }
  }

  private void addInFunction(Cursor cursor, int index, int alike) {
    Mention mention = cursor.seen[index];
    inFunction++;
    inStatement += index >= cursor.firstInStatement ? 1 : 0;
    assignedInFunction |= mention.role() == Role.ASSIGNED;
    mostAlikeInFunction = Math.max(mostAlikeInFunction, alike);
    latestAlikeInFunction = alike;
    // Only the latest use counts: "if self.x:" is mostly followed by a use of self.x.
    int next = cursor.tokens.hash(mention.token() + 1);
    tested =
        cursor.tokens.is(mention.token() + 1, ':') || next == IS || next == AND || next == ELSE;
  }
}
