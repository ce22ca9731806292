package dotrank.runtime.internal.member.guess;

import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.parser.Facet;
import dotrank.runtime.internal.parser.FacetValues;
import dotrank.runtime.internal.parser.MemberAccess;
import dotrank.runtime.internal.parser.Site;
import dotrank.runtime.internal.project.ProjectView;
import dotrank.runtime.internal.syntax.Tokens;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.PrefixMatch;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The names that a model of format 1 scores where the analyzer offers nothing. Its probabilities
 * depend on the whole pool, so this must not change; later models have the {@link MergedPool}.
 *
 * <p>The limits keep the pool to a few hundred names, which cost as much as a long list from an
 * analyzer. They are not tuned, but a model is trained on pools of these sizes.
 */
public final class GuessPool {
  private static final List<Facet> ASKED =
      List.of(Facet.RECEIVER, Facet.ORIGIN, Facet.OWNER, Facet.OTHER_OWNER, Facet.PREVIOUS);
  private static final int FOR_A_FACET = 40;
  private static final int RECENT_MEMBERS = 40;
  private static final int RECENT_NAMES = 12;

  /** How many tokens back plain names are looked for. */
  private static final int REACH = 3000;

  private final FileView file;
  private final ProjectView project;
  private final Set<String> pool = new LinkedHashSet<>();

  private GuessPool(FileView file, ProjectView project) {
    this.file = file;
    this.project = project;
  }

  /** Names that fit the typed letters. Only members are guessed, so elsewhere there are none. */
  public static List<CandidateName> of(FileView file, ProjectView project, UsualMembers usual) {
    GuessPool guesses = new GuessPool(file, project);
    file.context().memberAccess().ifPresent(access -> guesses.fill(access, usual));
    return guesses.pool.stream().map(name -> new CandidateName(name, 0)).toList();
  }

  private void fill(MemberAccess access, UsualMembers usual) {
    addRecentMembers();
    addRecentNames(access);
    ASKED.forEach(this::addMembersAlikeIn);
    usual.of(file.context().tokens().name(access.receiver().name())).forEach(this::add);
    usual.of(access.origin().term().name()).forEach(this::add);
    usual.of(UsualMembers.ANY_RECEIVER).forEach(this::add);
  }

  private boolean fits(String name) {
    return PrefixMatch.of(name, file.context().prefix()) != PrefixMatch.NONE;
  }

  private void add(String name) {
    if (!name.isEmpty() && !Character.isDigit(name.charAt(0)) && fits(name)) {
      pool.add(name);
    }
  }

  private void addRecentMembers() {
    for (int i = file.firstBelow() - 1; i >= 0 && pool.size() < RECENT_MEMBERS; i--) {
      add(file.get(i).text());
    }
  }

  /** Covers {@code name=user.name} and {@code super().save}. */
  private void addRecentNames(MemberAccess access) {
    Site site = access.site();
    Tokens tokens = file.context().tokens();
    add(tokens.name(site.label()));
    add(site.scope().functionName().name());
    int enough = pool.size() + RECENT_NAMES;
    int first = Math.max(site.scope().start(), access.dot() - REACH);
    int last = access.receiver().start() - 1;
    for (int token = last; token >= first && pool.size() < enough; token--) {
      if (tokens.isIdentifier(token)) {
        add(tokens.text(token));
      }
    }
  }

  /** The members that share this facet with the cursor: in the file, and then in the project. */
  private void addMembersAlikeIn(Facet asked) {
    char value = file.context().site().facets().get(asked);
    if (value == FacetValues.ABSENT) {
      return;
    }
    Facet answering = asked == Facet.OTHER_OWNER ? Facet.OWNER : asked;
    Map<String, Integer> inFile = new HashMap<>();
    for (int i = 0; i < file.size(); i++) {
      if (file.get(i).get(answering) == value) {
        inFile.merge(file.get(i).text(), 1, Integer::sum);
      }
    }
    addCommonest(inFile);
    addCommonest(project.membersWith(answering, value));
  }

  private void addCommonest(Map<String, Integer> counts) {
    counts.keySet().stream()
        .filter(this::fits)
        .sorted(
            Comparator.comparing((String name) -> -counts.getOrDefault(name, 0))
                .thenComparing(Comparator.naturalOrder()))
        .limit(FOR_A_FACET)
        .forEach(this::add);
  }
}
