package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.candidates.CandidateList;
import dotrank.runtime.internal.candidates.CandidateName;
import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.context.Facet;
import dotrank.runtime.internal.context.Origin;
import dotrank.runtime.internal.index.CandidateQuery;
import dotrank.runtime.internal.index.ProjectUses;
import dotrank.runtime.internal.index.UsageTable;
import dotrank.runtime.internal.syntax.Receiver;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.function.Function;

/**
 * All that signals are computed from, for one list of candidates at one cursor. Each part is worked
 * out when the first signal asks for it, so a model pays only for what it reads. For one thread.
 */
public final class Evidence {
  private static final Function<Evidence, int[]> HASHES = once(Evidence::hashNames);
  private static final Function<Evidence, CandidateQuery> QUERY =
      once(e -> new CandidateQuery(e.surroundings.query(), e.hashListed()));
  private static final Function<Evidence, FileUses[]> IN_FILE =
      once(e -> FileUses.of(e.surroundings.file(), QUERY.apply(e), HASHES.apply(e)));
  private static final Function<Evidence, ProjectUses[]> IN_PROJECT =
      once(e -> e.surroundings.project().usesOf(HASHES.apply(e), QUERY.apply(e)));

  /** Every candidate. */
  static final Function<Evidence, SparseRows<CandidateName>> NAMES =
      once(e -> new SparseRows<>(e.candidates.size(), e.candidates.names()::get));

  private final Surroundings surroundings;
  private final CandidateList candidates;
  private final IdentityHashMap<Object, Object> known = new IdentityHashMap<>();

  public Evidence(Surroundings surroundings, CandidateList candidates) {
    this.surroundings = surroundings;
    this.candidates = candidates;
  }

  /** A computation that runs once for a list, however many signals share it. */
  static <T> Function<Evidence, T> once(Function<Evidence, T> compute) {
    return evidence -> {
      @SuppressWarnings("unchecked") // What is stored under a computation is its result.
      T value = (T) evidence.known.get(compute);
      if (value == null) {
        value = compute.apply(evidence);
        evidence.known.put(compute, value);
      }
      return value;
    };
  }

  /** Whether the visible file uses the candidate in this row after a dot. */
  public boolean isUsedInFile(int row) {
    return inFile()[row].counts.uses() > 0;
  }

  /** Whether another file of the project does. */
  public boolean isUsedInProject(int row) {
    return inProject()[row].counts().uses() > 0;
  }

  /** Whether the file or the project uses it on a receiver of this name. */
  public boolean isUsedOnReceiver(int row) {
    return inFile()[row].counts.matches(Facet.RECEIVER) > 0
        || inProject()[row].counts().matches(Facet.RECEIVER) > 0;
  }

  /** Whether only its spelling speaks for it: nothing uses it, and its last word is not near. */
  public boolean isUnknown(int row) {
    CandidateName name = candidates.nameOf(row);
    return !inFile()[row].occurs()
        && inProject()[row].counts().uses() == 0
        && surroundings.usage().numberOf(name.hash()) == UsageTable.NONE
        && surroundings.words().numberOfWord(name.lastWord()) == NearbyWords.ABSENT;
  }

  public boolean isOnSelf() {
    return context().memberAccess().filter(access -> access.receiver().isSelf()).isPresent();
  }

  /** Whether the receiver is just an imported name. */
  public boolean isOnImport() {
    return context()
        .memberAccess()
        .filter(access -> access.receiver().form() == Receiver.Form.NAME)
        .filter(access -> access.rootOrigin().kind() == Origin.Kind.IMPORT)
        .isPresent();
  }

  Surroundings surroundings() {
    return surroundings;
  }

  CompletionContext context() {
    return surroundings.context();
  }

  CandidateList candidates() {
    return candidates;
  }

  /** By row. */
  FileUses[] inFile() {
    return IN_FILE.apply(this);
  }

  /** By row. */
  ProjectUses[] inProject() {
    return IN_PROJECT.apply(this);
  }

  private int[] hashNames() {
    return hashRows(candidates.size());
  }

  /** The unscored items tell what type the receiver has, too. */
  private int[] hashListed() {
    return hashRows(candidates.sizeWithUnscored());
  }

  private int[] hashRows(int count) {
    int[] hashes = new int[count];
    Arrays.setAll(hashes, row -> candidates.nameOf(row).hash());
    return hashes;
  }
}
