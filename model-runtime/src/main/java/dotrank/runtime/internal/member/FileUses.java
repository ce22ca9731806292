package dotrank.runtime.internal.member;

import com.carrotsearch.hppc.IntObjectHashMap;
import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.parser.Facet;
import dotrank.runtime.internal.parser.Occurrence;
import dotrank.runtime.internal.parser.PackedOccurrence.Role;
import dotrank.runtime.internal.parser.Site;
import dotrank.runtime.internal.project.CandidateQuery;
import dotrank.runtime.internal.project.MatchCounts;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.Arrays;

/**
 * Where one candidate occurs in the open file. Distances count the occurrences in between; -1 means
 * that there is none.
 */
final class FileUses {
  private static final int IS = Hashes.of("is");
  private static final int AND = Hashes.of("and");
  private static final int ELSE = Hashes.of("else");

  // Added to a distance before dividing by it. The nearest use below the cursor thus counts a
  // quarter of the nearest above, which was just written.
  private static final int DISTANCE_OFFSET_ABOVE = 4;
  private static final int DISTANCE_OFFSET_BELOW = 16;

  final MatchCounts counts;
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

  /** The numbers of its first visible occurrence, and of its last before the function. */
  int first = -1;

  int lastBeforeFunction = -1;

  /** The same for the member last used on the receiver. */
  FileUses previous = this;

  /** Like {@link MatchCounts#likeness}, but near uses count for more than far ones. */
  double recentLikeness;

  /** The log of the vote of the most alike use in this function, and of the latest. */
  int mostAlikeInFunction;

  int latestAlikeInFunction;

  private FileUses(CandidateQuery query) {
    counts = new MatchCounts(query);
  }

  /** One for each name, given by its hash. Those that do not occur share one. */
  static FileUses[] of(FileView file, CandidateQuery query, int[] names) {
    FileUses none = new FileUses(query);
    int previous = file.context().tokens().hash(file.context().previousMember());
    IntObjectHashMap<FileUses> byName = new IntObjectHashMap<>(names.length + 1);
    byName.put(previous, none);
    for (int name : names) {
      byName.put(name, none);
    }
    for (int number = 0; number < file.size(); number++) {
      int slot = byName.indexOf(file.get(number).name());
      if (byName.indexExists(slot)) {
        if (!byName.indexGet(slot).occurs()) {
          byName.indexReplace(slot, new FileUses(query));
        }
        byName.indexGet(slot).add(file, number);
      }
    }
    FileUses[] uses = new FileUses[names.length];
    Arrays.setAll(uses, row -> byName.get(names[row]));
    FileUses ofPrevious = byName.get(previous);
    for (FileUses each : uses) {
      each.previous = ofPrevious;
    }
    return uses;
  }

  boolean occurs() {
    return first >= 0;
  }

  private void add(FileView file, int number) {
    Site site = file.context().site();
    Occurrence occurrence = file.get(number);
    boolean isAbove = number < file.firstBelow();
    boolean unfinished =
        isAbove && number >= file.firstInChunk() && occurrence.reach() > site.token();
    double likeness =
        unfinished
            ? counts.addWithoutTrailing(occurrence.row(), 0)
            : counts.add(occurrence.row(), 0);
    boolean onChain = occurrence.get(Facet.CHAIN) == site.facets().get(Facet.CHAIN);
    boolean inClass =
        occurrence.classKey() != 0 && occurrence.classKey() == site.scope().classKey();
    Role role = occurrence.role();
    int distance = isAbove ? file.firstBelow() - 1 - number : number - file.firstBelow();
    first = occurs() ? first : number;
    recentLikeness +=
        likeness / (distance + (isAbove ? DISTANCE_OFFSET_ABOVE : DISTANCE_OFFSET_BELOW));
    inClassOnChain += inClass && onChain ? 1 : 0;
    lastBeforeFunction = number < file.firstInScope() ? number : lastBeforeFunction;
    declaredInClass |= inClass && (role == Role.DEFINED || role == Role.ASSIGNED);
    if (role == Role.DEFINED) {
      definedInClass |= inClass;
      definedAbove = isAbove ? distance : definedAbove;
      definedBelow = !isAbove && definedBelow < 0 ? distance : definedBelow;
    } else if (isAbove) {
      usedAbove = distance;
      usedAboveOnChain = onChain ? distance : usedAboveOnChain;
      if (number >= file.firstInScope()) {
        addInFunction(file, number, Math.getExponent(likeness));
      }
    } else {
      usedBelow = usedBelow < 0 ? distance : usedBelow;
      usedBelowOnChain = onChain && usedBelowOnChain < 0 ? distance : usedBelowOnChain;
    }
  }

  private void addInFunction(FileView file, int number, int alike) {
    Occurrence occurrence = file.get(number);
    inFunction++;
    inStatement += number >= file.firstInStatement() ? 1 : 0;
    assignedInFunction |= occurrence.role() == Role.ASSIGNED;
    mostAlikeInFunction = Math.max(mostAlikeInFunction, alike);
    latestAlikeInFunction = alike;
    // Only the latest use counts: "if self.x:" is mostly followed by a use of self.x.
    Tokens tokens = occurrence.tokens();
    int next = tokens.hash(occurrence.token() + 1);
    tested = tokens.is(occurrence.token() + 1, ':') || next == IS || next == AND || next == ELSE;
  }
}
