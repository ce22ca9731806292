package dotrank.server.eval;

import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.dataset.ReplayedDot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Simple orders of the analyzer's list, as labels, which a model must beat. Where a dot's list is
 * empty, all but the analyzer's own guess from the members that are used.
 *
 * @param recency the words used last above the cursor first
 * @param receiverRecency at a dot the same, with those used on a receiver of this name before the
 *     others
 * @param frequency at a dot, the members used most in the project first, the buffer included
 */
record Baselines(
    List<String> analyzer,
    List<String> recency,
    List<String> receiverRecency,
    List<String> frequency) {

  /** Not a member, and not the tail of another word. */
  private static final Pattern NAME =
      Pattern.compile("(?<![.\\w])\\w+", Pattern.UNICODE_CHARACTER_CLASS);

  /** What has been read of the code around one word. It serves each list for that word. */
  interface Evidence {
    Baselines orders(List<AnalyzerItem> offered);
  }

  /** {@code usesOutside} counts the members that are used outside a file. */
  static Evidence evidenceAt(ReplayCase typed, Function<String, Map<String, Integer>> usesOutside) {
    Optional<ReplayedDot> dot = typed.word().dot();
    return dot.isPresent()
        ? atDot(typed, dot.get().receiver(), usesOutside.apply(typed.path()))
        : atName(typed);
  }

  private static Evidence atName(ReplayCase typed) {
    Map<String, Integer> lastSeen = new HashMap<>();
    NAME.matcher(typed.text())
        .region(0, typed.offset())
        .results()
        .forEach(word -> lastSeen.put(word.group(), word.end()));
    Comparator<AnalyzerItem> latestFirst =
        Comparator.comparingInt(
            item -> item.importedFrom().isEmpty() ? -lastSeen.getOrDefault(item.name(), 0) : 0);
    return offered ->
        new Baselines(
            offered.stream().map(typed::labelOf).toList(),
            offered.stream().sorted(latestFirst).map(typed::labelOf).toList(),
            List.of(),
            List.of());
  }

  private static Evidence atDot(
      ReplayCase typed, String receiver, Map<String, Integer> usesElsewhere) {
    List<String> recent = new ArrayList<>();
    List<String> onReceiver = new ArrayList<>();
    Map<String, Integer> uses = new HashMap<>(usesElsewhere);
    List<ReplayedDot> dots = ReplayedDot.allIn(typed.text());
    for (int i = dots.size() - 1; i >= 0; i--) {
      ReplayedDot dot = dots.get(i);
      if (dot.offset() != typed.offset()) {
        uses.merge(dot.member(), 1, Integer::sum);
      }
      if (dot.offset() < typed.offset()) {
        recent.add(dot.member());
        if (dot.receiver().equals(receiver)) {
          onReceiver.add(dot.member());
        }
      }
    }
    onReceiver.addAll(recent);
    return items -> {
      List<String> offered = items.stream().map(typed::labelOf).toList();
      List<String> frequent =
          new ArrayList<>(offered.isEmpty() ? uses.keySet().stream().sorted().toList() : offered);
      frequent.sort(Comparator.comparingInt(name -> -uses.getOrDefault(name, 0)));
      return new Baselines(offered, first(recent, offered), first(onReceiver, offered), frequent);
    };
  }

  private static List<String> first(List<String> preferred, List<String> offered) {
    Set<String> order = new LinkedHashSet<>(preferred);
    if (!offered.isEmpty()) {
      order.retainAll(Set.copyOf(offered));
    }
    order.addAll(offered);
    return List.copyOf(order);
  }

  /** A label's rank in one of these orders, once the letters typed have had their say. */
  static int rank(String wanted, List<String> order, Comparator<String> typedFirst) {
    int place = order.indexOf(wanted);
    if (place < 0) {
      return 0;
    }
    int ahead = 0;
    for (int i = 0; i < order.size(); i++) {
      int fit = typedFirst.compare(order.get(i), wanted);
      ahead += fit < 0 || (fit == 0 && i < place) ? 1 : 0;
    }
    return ahead + 1;
  }
}
