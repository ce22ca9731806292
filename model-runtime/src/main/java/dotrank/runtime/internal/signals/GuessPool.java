package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.code.Facet;
import dotrank.runtime.internal.code.Mention;
import dotrank.runtime.internal.code.Setting;
import dotrank.runtime.internal.code.Site;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** The names worth scoring where the analyzer offers nothing. */
public final class GuessPool {
  private static final List<Facet> ASKED =
      List.of(Facet.RECEIVER, Facet.ORIGIN, Facet.OWNER, Facet.OTHER_OWNER, Facet.PREVIOUS);
  private static final int FOR_A_FACET = 40;
  private static final int RECENT_MEMBERS = 40;
  private static final int RECENT_NAMES = 12;

  /** How many tokens back plain names are looked for. */
  private static final int REACH = 3000;

  private final Cursor cursor;
  private final Predicate<String> wanted;
  private final Set<String> pool = new LinkedHashSet<>();

  private GuessPool(Cursor cursor, Predicate<String> wanted) {
    this.cursor = cursor;
    this.wanted = wanted;
  }

  /**
   * Draws on the open file, the project and {@code usual}, the model's table of common members by
   * receiver name. The table's entry for the empty name serves every receiver.
   */
  public static List<Name> of(
      Cursor cursor, Function<String, List<String>> usual, Predicate<String> wanted) {
    GuessPool guesses = new GuessPool(cursor, wanted);
    guesses.addRecentMembers();
    guesses.addRecentNames();
    ASKED.forEach(guesses::addMembersAlikeIn);
    Site site = cursor.site;
    for (String key :
        List.of(cursor.tokens.name(site.receiver().name()), site.origin().term().name(), "")) {
      usual.apply(key).forEach(guesses::add);
    }
    return guesses.pool.stream().map(name -> new Name(name, 0)).toList();
  }

  private void add(String name) {
    if (!name.isEmpty() && !Character.isDigit(name.charAt(0)) && wanted.test(name)) {
      pool.add(name);
    }
  }

  private void addRecentMembers() {
    for (int index = cursor.firstBelow - 1; index >= 0 && pool.size() < RECENT_MEMBERS; index--) {
      add(cursor.seen[index].text());
    }
  }

  /** Covers {@code name=user.name} and {@code super().save}. */
  private void addRecentNames() {
    Site site = cursor.site;
    add(cursor.tokens.name(site.label()));
    add(site.scope().functionName().name());
    int enough = pool.size() + RECENT_NAMES;
    int first = Math.max(site.scope().start(), site.dot() - REACH);
    for (int token = site.receiver().start() - 1; token >= first && pool.size() < enough; token--) {
      if (cursor.tokens.isIdentifier(token)) {
        add(cursor.tokens.text(token));
      }
    }
  }

  private void addMembersAlikeIn(Facet asked) {
    char value = cursor.site.setting().get(asked);
    if (value == Setting.ABSENT) {
      return;
    }
    Facet answering = asked == Facet.OTHER_OWNER ? Facet.OWNER : asked;
    Map<String, Integer> inFile = new HashMap<>();
    for (Mention mention : cursor.seen) {
      if (mention.get(answering) == value) {
        inFile.merge(mention.text(), 1, Integer::sum);
      }
    }
    addCommonest(inFile);
    addCommonest(cursor.project.membersWith(answering, value, cursor.location));
  }

  private void addCommonest(Map<String, Integer> counts) {
    counts.entrySet().stream()
        .filter(entry -> wanted.test(entry.getKey()))
        .sorted(
            Map.Entry.<String, Integer>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .limit(FOR_A_FACET)
        .forEach(entry -> add(entry.getKey()));
  }
}
