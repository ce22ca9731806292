package dotrank.runtime.internal.candidates;

import dotrank.runtime.internal.context.AttributeHint.Kind;
import dotrank.runtime.internal.context.AttributeHints;
import dotrank.runtime.internal.context.Facet;
import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.context.MemberAccess;
import dotrank.runtime.internal.context.Site;
import dotrank.runtime.internal.index.ProjectView;
import dotrank.runtime.internal.index.UsageKey;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The analyzer's list, and the names worth scoring beside it in case it lacks the wanted member.
 * Where it knows the type, those are few and need direct evidence; elsewhere the net is wide.
 */
public final class MergedPool {
  /**
   * How many names each source gives. They keep the guesses to about 40 beside a known type and 150
   * elsewhere. They are not tuned, but a model is trained on pools of these sizes.
   */
  private record Limits(int alike, int recent, int names, int hinted, int common) {
    static final Limits KNOWN_TYPE = new Limits(12, 0, 3, 4, 4);
    static final Limits UNKNOWN_TYPE = new Limits(40, 30, 10, 10, 30);
  }

  /** For the hints that seldom mislead. */
  private static final int STRONGLY_HINTED = 30;

  /** How many tokens back plain names are looked for. */
  private static final int REACH = 3000;

  private static final List<Facet> ASKED =
      List.of(Facet.RECEIVER, Facet.ORIGIN, Facet.OWNER, Facet.OTHER_OWNER);
  private static final List<UsageKey> LOOKED_UP =
      List.of(
          UsageKey.SUBJECT_AND_PREVIOUS,
          UsageKey.SUBJECT_AFTER_1_TOKEN,
          UsageKey.ORIGIN,
          UsageKey.RECEIVER);

  private final FileView file;
  private final ProjectView project;
  private final Priors priors;
  private final AttributeHints hints;
  private final String typed;
  private final List<CandidateName> names;
  private final Set<String> taken = new HashSet<>();
  private final Limits limits;

  private MergedPool(
      FileView file,
      ProjectView project,
      AttributeHints hints,
      Priors priors,
      CandidateList offered) {
    this.file = file;
    this.project = project;
    this.hints = hints;
    this.priors = priors;
    this.typed = file.context().prefix();
    this.names = new ArrayList<>(offered.names());
    this.limits = offered.offersPublicNames() ? Limits.KNOWN_TYPE : Limits.UNKNOWN_TYPE;
    names.forEach(name -> taken.add(name.text()));
  }

  /** The guesses fit the typed letters. A built-in type gets none. */
  public static CandidateList of(
      FileView file,
      ProjectView project,
      AttributeHints hints,
      Priors priors,
      List<CandidateName> offered) {
    if (BuiltinTypes.hasJustThese(offered, file.context().prefix())) {
      return CandidateList.offered(offered);
    }
    var pool = new MergedPool(file, project, hints, priors, CandidateList.offered(offered));
    file.context().memberAccess().ifPresent(pool::fill);
    return new CandidateList(pool.names, offered.size(), true);
  }

  private void fill(MemberAccess access) {
    Tokens tokens = file.context().tokens();
    ASKED.forEach(this::addMembersAlikeIn);
    for (Kind kind : List.of(Kind.PARAMETER, Kind.IN_ORIGIN, Kind.KEY_OF_RECEIVER, Kind.OPTION)) {
      add(hints.names(kind, Integer.MAX_VALUE).stream(), STRONGLY_HINTED);
    }
    add(hints.names(Kind.DECLARED, Integer.MAX_VALUE).stream(), 2 * limits.hinted);
    addRecentNames(access);
    for (UsageKey key : LOOKED_UP) {
      add(commonest(key.of(tokens, access)), limits.common);
    }
    add(priors.usual().of(tokens.name(access.receiver().name())).stream(), limits.common);
    add(priors.usual().of(access.origin().term().name()).stream(), limits.common);
    if (limits.recent > 0) {
      addMembersAlikeIn(Facet.PREVIOUS);
      add(recentMembers(), limits.recent);
      add(hints.names(Kind.KEYWORD, Integer.MAX_VALUE).stream(), limits.hinted);
      add(hints.names(Kind.STRING, Integer.MAX_VALUE).stream(), limits.hinted);
      add(commonest(UsageKey.PREVIOUS.of(tokens, access)), limits.hinted);
      add(commonest(UsageKey.ANYWHERE.of(tokens, access)), limits.common);
      add(priors.usual().of(UsualMembers.ANY_RECEIVER).stream(), limits.common);
    }
  }

  /** Of the first so many that fit the typed letters, adds those that the list lacks. */
  private void add(Stream<String> bestFirst, int most) {
    bestFirst
        .filter(name -> PrefixMatch.of(name, typed) != PrefixMatch.NONE)
        .limit(most)
        .forEach(
            name -> {
              if (taken.add(name) && isName(name)) {
                names.add(new CandidateName(name, 0));
              }
            });
  }

  private static boolean isName(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c != '_' && !Character.isLetter(c) && !(i > 0 && Character.isUnicodeIdentifierPart(c))) {
        return false;
      }
    }
    return !text.isEmpty() && !Keywords.isReserved(text);
  }

  private Stream<String> commonest(int key) {
    return priors.usage().commonest(priors.usage().find(key)).stream();
  }

  private Stream<String> recentMembers() {
    return Stream.iterate(file.firstBelow() - 1, i -> i >= 0, i -> i - 1)
        .map(i -> file.get(i).text())
        .distinct();
  }

  /**
   * Covers {@code name=user.name} and {@code super().save}. A plain name is no evidence that the
   * typed letters are a whole member, and the words of an import are none at all.
   */
  private void addRecentNames(MemberAccess access) {
    Site site = access.site();
    Tokens tokens = file.context().tokens();
    List<Integer> imported = file.context().file().chunks().get(file.context().chunk()).imported();
    int first = Math.max(site.scope().start(), access.dot() - REACH);
    Stream<String> above =
        Stream.iterate(access.receiver().start() - 1, token -> token >= first, token -> token - 1)
            .filter(token -> tokens.isIdentifier(token))
            .filter(token -> Collections.binarySearch(imported, token) < 0)
            .map(tokens::text);
    Stream<String> own = Stream.of(tokens.name(site.label()), site.scope().functionName().name());
    add(Stream.concat(own, above).filter(name -> !name.equals(typed)).distinct(), 2 + limits.names);
  }

  private void addMembersAlikeIn(Facet asked) {
    for (Map<String, Integer> counts : AlikeMembers.counts(file, project, asked)) {
      add(AlikeMembers.commonestFirst(counts, name -> !taken.contains(name)), limits.alike);
    }
  }
}
