package dotrank.server.eval;

import dotrank.runtime.dataset.ReplayedDot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Simple orders of the analyzer's list at one dot, which a model must beat. Where the list is
 * empty, all but the analyzer's own guess from the members that are used.
 *
 * @param recency the members used last above the cursor first
 * @param receiverRecency the same, with those used on a receiver of this name before the others
 * @param frequency the members used most in the project first, the buffer included
 */
record Baselines(
    List<String> analyzer,
    List<String> recency,
    List<String> receiverRecency,
    List<String> frequency) {

  static Baselines of(ReplayCase typed, List<String> offered, Map<String, Integer> usesElsewhere) {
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
        if (dot.receiver().equals(typed.dot().receiver())) {
          onReceiver.add(dot.member());
        }
      }
    }
    onReceiver.addAll(recent);
    List<String> frequent =
        new ArrayList<>(offered.isEmpty() ? uses.keySet().stream().sorted().toList() : offered);
    frequent.sort(Comparator.comparingInt(name -> -uses.getOrDefault(name, 0)));
    return new Baselines(offered, first(recent, offered), first(onReceiver, offered), frequent);
  }

  private static List<String> first(List<String> preferred, List<String> offered) {
    Set<String> order = new LinkedHashSet<>(preferred);
    if (!offered.isEmpty()) {
      order.retainAll(Set.copyOf(offered));
    }
    order.addAll(offered);
    return List.copyOf(order);
  }

  /** The member's rank in one of these orders, once the letters typed have had their say. */
  static int rank(String member, List<String> order, Comparator<String> typedFirst) {
    int place = order.indexOf(member);
    if (place < 0) {
      return 0;
    }
    int ahead = 0;
    for (int i = 0; i < order.size(); i++) {
      int fit = typedFirst.compare(order.get(i), member);
      ahead += fit < 0 || (fit == 0 && i < place) ? 1 : 0;
    }
    return ahead + 1;
  }
}
