package dotrank.runtime.internal.member;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.corpus.UsageTable;
import dotrank.runtime.internal.parser.Facet;
import dotrank.runtime.internal.parser.MemberAccess;
import dotrank.runtime.internal.parser.Origin;
import dotrank.runtime.internal.project.CandidateQuery;
import dotrank.runtime.internal.project.ProjectUses;
import dotrank.runtime.internal.signal.SparseRows;
import dotrank.runtime.internal.syntax.Receiver;
import dotrank.runtime.internal.task.CandidateList;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.Evidence;
import dotrank.runtime.internal.task.Fact;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;

/**
 * All that signals are computed from, for one list of candidates at one cursor. Each part is worked
 * out when the first signal asks for it, so a model pays only for what it reads. For one thread.
 */
public final class MemberEvidence implements Evidence {
  private static final Function<MemberEvidence, int[]> HASHES = once(MemberEvidence::hashNames);
  private static final Function<MemberEvidence, CandidateQuery> QUERY =
      once(e -> new CandidateQuery(e.surroundings.query(), e.hashListed()));
  private static final Function<MemberEvidence, FileUses[]> IN_FILE =
      once(e -> FileUses.of(e.surroundings.file(), QUERY.apply(e), HASHES.apply(e)));
  private static final Function<MemberEvidence, ProjectUses[]> IN_PROJECT =
      once(e -> e.surroundings.project().usesOf(HASHES.apply(e), QUERY.apply(e)));

  /** Every candidate. */
  static final Function<MemberEvidence, SparseRows<CandidateName>> NAMES =
      once(e -> new SparseRows<>(e.candidates.size(), e.candidates.names()::get));

  private final Surroundings surroundings;
  private final CandidateList candidates;
  private final LibraryWeights libraries;
  private final IdentityHashMap<Object, Object> known = new IdentityHashMap<>();

  MemberEvidence(Surroundings surroundings, CandidateList candidates) {
    this(surroundings, candidates, new LibraryWeights(surroundings, candidates.offered()));
  }

  MemberEvidence(Surroundings surroundings, CandidateList candidates, LibraryWeights libraries) {
    this.libraries = libraries;
    this.surroundings = surroundings;
    this.candidates = candidates;
  }

  /** A computation that runs once for a list, however many signals share it. */
  static <T> Function<MemberEvidence, T> once(Function<MemberEvidence, T> compute) {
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

  @Override
  public List<String> cues() {
    return Cues.of(context(), candidates);
  }

  @Override
  public boolean has(int row, Fact fact) {
    CandidateName name = candidates.nameOf(row);
    MemberAccess access = context().memberAccess().orElseThrow();
    return switch (fact) {
      case USED_IN_FILE -> inFile()[row].counts.uses() > 0;
      case USED_IN_PROJECT -> inProject()[row].counts().uses() > 0;
      case USED_ALIKE ->
          inFile()[row].counts.matches(Facet.RECEIVER) > 0
              || inProject()[row].counts().matches(Facet.RECEIVER) > 0;
      case PRIVATE -> name.isPrivate() && !access.receiver().isSelf();
      case UNKNOWN ->
          !inFile()[row].occurs()
              && !has(row, Fact.USED_IN_PROJECT)
              && surroundings.usage().numberOf(name.hash()) == UsageTable.NONE
              && surroundings.words().numberOfWord(name.lastWord()) == NearbyWords.ABSENT;
      case ON_IMPORT ->
          access.receiver().form() == Receiver.Form.NAME
              && access.rootOrigin().kind() == Origin.Kind.IMPORT;
      case COMMON_IMPORT, FOREIGN_IMPORT, SHOWN_BEFORE, LIKE_PROSE, KNOWN_KEY -> false;
    };
  }

  Surroundings surroundings() {
    return surroundings;
  }

  LibraryWeights libraries() {
    return libraries;
  }

  CompletionContext context() {
    return surroundings.context();
  }

  @Override
  public CandidateList candidates() {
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
