package dotrank.runtime.internal.member.guess;

import com.carrotsearch.hppc.IntHashSet;
import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.corpus.UsageKey;
import dotrank.runtime.internal.library.LibraryUsage;
import dotrank.runtime.internal.member.guess.AttributeHint.Kind;
import dotrank.runtime.internal.member.guess.MemberCounts.Counted;
import dotrank.runtime.internal.parser.MemberAccess;
import dotrank.runtime.internal.parser.Site;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.Tokens;
import dotrank.runtime.internal.task.CandidateList;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.PrefixMatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;

/**
 * The names that may be guessed, in case the analyzer's list lacks the wanted member. Where it
 * knows the type, those are few and need direct evidence; elsewhere the net is wide.
 */
public final class MergedPool {
  /**
   * How many names each source gives. They bound the cost, and the shortlist chooses among them.
   * They are not tuned, but a model is trained on pools of these sizes.
   */
  private record Limits(int alike, int recent, int names, int hinted, int common) {
    static final Limits KNOWN_TYPE = new Limits(16, 0, 6, 6, 8);
    static final Limits UNKNOWN_TYPE = new Limits(40, 60, 10, 10, 40);
  }

  /** For the hints that seldom mislead. */
  private static final int STRONGLY_HINTED = 30;

  /** How many tokens back plain names are looked for. */
  private static final int REACH = 3000;

  /** An analyzer takes a property's name for its value, and so lacks these. */
  private static final List<String> OF_PROPERTIES = List.of("setter", "deleter");

  private static final List<UsageKey> LOOKED_UP =
      List.of(
          UsageKey.SUBJECT_AND_PREVIOUS,
          UsageKey.SUBJECT_AFTER_1_TOKEN,
          UsageKey.ORIGIN,
          UsageKey.RECEIVER);
  private static final List<UsageKey> ALSO_FOR_UNKNOWN_TYPES =
      List.of(
          UsageKey.RECEIVER_LAST_WORD,
          UsageKey.RECEIVER_FIRST_WORD,
          UsageKey.PREVIOUS,
          UsageKey.ANYWHERE);
  private static final List<UsageKey> IN_EXAMPLES = List.of(UsageKey.ORIGIN);
  private static final List<UsageKey> IN_EXAMPLES_FOR_UNKNOWN_TYPES =
      List.of(UsageKey.ORIGIN, UsageKey.RECEIVER, UsageKey.PREVIOUS);

  private final CompletionContext context;
  private final Priors priors;
  private final String typed;
  private final List<CandidateName> guesses = new ArrayList<>();
  private final IntHashSet taken;
  private final Limits limits;

  private MergedPool(CompletionContext context, Priors priors, List<CandidateName> offered) {
    this.context = context;
    this.priors = priors;
    this.typed = context.prefix();
    this.limits = CandidateList.showsType(offered) ? Limits.KNOWN_TYPE : Limits.UNKNOWN_TYPE;
    this.taken = new IntHashSet(offered.size() + 256);
    for (CandidateName name : offered) {
      taken.add(name.hash());
    }
  }

  /** Names that fit the typed letters and that the analyzer does not offer, in no order. */
  public static List<CandidateName> of(
      CompletionContext context,
      MemberCounts counts,
      AttributeHints hints,
      Priors priors,
      List<LibraryUsage> libraries,
      List<CandidateName> offered) {
    var pool = new MergedPool(context, priors, offered);
    context.memberAccess().ifPresent(access -> pool.fill(access, counts, hints));
    context.memberAccess().ifPresent(access -> pool.addExamples(access, libraries));
    return pool.guesses;
  }

  private void fill(MemberAccess access, MemberCounts counts, AttributeHints hints) {
    Tokens tokens = context.tokens();
    boolean unknown = limits.recent > 0;
    List<Counted> counted = new ArrayList<>();
    for (Counted member : counts.all()) {
      if (fits(member.name) && !taken.contains(Hashes.of(member.name))) {
        counted.add(member);
      }
    }
    for (int i = 0; i < MemberCounts.FACETS.size() - (unknown ? 0 : 1); i++) {
      int facet = i;
      addHighest(counted, member -> member.inFile(facet), limits.alike);
      addHighest(counted, member -> member.inProject(facet), limits.alike);
    }
    for (Kind kind : List.of(Kind.PARAMETER, Kind.IN_ORIGIN, Kind.KEY_OF_RECEIVER, Kind.OPTION)) {
      add(hints.names(kind), STRONGLY_HINTED);
    }
    add(hints.names(Kind.DECLARED), 2 * limits.hinted);
    addRecentNames(access);
    LOOKED_UP.forEach(key -> add(commonest(key.of(tokens, access)), limits.common));
    UsualMembers usual = priors.usual();
    add(usual.of(tokens.name(access.receiver().name())), limits.common);
    add(usual.of(access.origin().term().name()), limits.common);
    if (priors.asServed() && decoratesInClass(access)) {
      add(OF_PROPERTIES, OF_PROPERTIES.size());
    }
    if (unknown) {
      addHighest(counted, member -> Integer.MAX_VALUE - member.distance(), limits.recent);
      add(hints.names(Kind.KEYWORD), limits.hinted);
      add(hints.names(Kind.STRING), limits.hinted);
      ALSO_FOR_UNKNOWN_TYPES.forEach(key -> add(commonest(key.of(tokens, access)), limits.common));
      add(usual.of(UsualMembers.ANY_RECEIVER), limits.common);
    }
  }

  private boolean decoratesInClass(MemberAccess access) {
    return access.site().scope().isClass() && context.tokens().is(access.dot() - 2, '@');
  }

  private void addExamples(MemberAccess access, List<LibraryUsage> libraries) {
    for (UsageKey way : limits.recent > 0 ? IN_EXAMPLES_FOR_UNKNOWN_TYPES : IN_EXAMPLES) {
      int key = way.of(context.tokens(), access);
      for (LibraryUsage library : libraries) {
        add(library.atKeys().commonest(library.atKeys().find(key)), limits.common / 2);
      }
    }
  }

  /** Adds at most so many with the highest counts above 0. A tie at the limit goes by name. */
  private void addHighest(List<Counted> members, ToIntFunction<Counted> countOf, int most) {
    int[] counts = new int[members.size()];
    int found = 0;
    for (Counted member : members) {
      counts[found] = countOf.applyAsInt(member);
      found += counts[found] > 0 ? 1 : 0;
    }
    int least = 1;
    if (found > most) {
      Arrays.sort(counts, 0, found);
      least = counts[found - most];
    }
    List<String> tied = new ArrayList<>();
    int left = most;
    for (int i = 0; found > 0 && i < members.size(); i++) {
      int count = countOf.applyAsInt(members.get(i));
      if (count > least) {
        add(members.get(i).name);
        left--;
      } else if (count == least) {
        tied.add(members.get(i).name);
      }
    }
    if (tied.size() > left) {
      Collections.sort(tied);
    }
    add(tied, left);
  }

  /** Of the first so many that fit the typed letters, adds those that the list lacks. */
  private void add(Iterable<String> bestFirst, int most) {
    int left = most;
    for (String name : bestFirst) {
      if (fits(name)) {
        if (left-- == 0) {
          return;
        }
        add(name);
      }
    }
  }

  private void add(String name) {
    if (taken.add(Hashes.of(name)) && isName(name)) {
      guesses.add(new CandidateName(name, 0));
    }
  }

  private boolean fits(String name) {
    return typed.isEmpty() || PrefixMatch.of(name, typed) != PrefixMatch.NONE;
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

  private List<String> commonest(int key) {
    return priors.usage().commonest(priors.usage().find(key));
  }

  /**
   * Covers {@code name=user.name} and {@code super().save}. A plain name is no evidence that the
   * typed letters are a whole member, and the words of an import are none at all.
   */
  private void addRecentNames(MemberAccess access) {
    Site site = access.site();
    Tokens tokens = context.tokens();
    List<Integer> imported = context.file().chunks().get(context.chunk()).imported();
    Set<String> recent = new LinkedHashSet<>();
    recent.add(tokens.name(site.label()));
    recent.add(site.scope().functionName().name());
    int first = Math.max(site.scope().start(), access.dot() - REACH);
    int most = recent.size() + limits.names;
    for (int token = access.receiver().start() - 1;
        token >= first && recent.size() < most;
        token--) {
      if (tokens.isIdentifier(token)
          && fits(tokens.text(token))
          && Collections.binarySearch(imported, token) < 0) {
        recent.add(tokens.text(token));
      }
    }
    recent.remove(typed);
    add(recent, most);
  }
}
