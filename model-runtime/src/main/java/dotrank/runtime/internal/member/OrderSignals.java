package dotrank.runtime.internal.member;

import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.Signal.Role;
import dotrank.runtime.internal.signal.SparseRows;
import dotrank.runtime.internal.task.AnalyzerOrder;
import dotrank.runtime.internal.task.CandidateList;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.PrefixMatch;
import java.util.ArrayList;
import java.util.List;

/** Where the analyzer puts each candidate, and how the typed letters fit it. */
final class OrderSignals {
  /** Among the analyzer's items that fit the letters. */
  private record Standing(int place, int tier, boolean demoted) {}

  private record Typed(String name, String letters) {}

  private OrderSignals() {}

  static void declare(List<Signal<MemberEvidence>> all) {
    var order =
        MemberSignalGroup.ORDER.in(
            all, Role.DESCRIPTION, MemberEvidence.once(OrderSignals::standings));
    order.nearness(
        "place",
        "Its place in the analyzer's order of the items that fit the letters.",
        Standing::place);
    order.count("tier", "How often that order leaves the alphabet's before it.", Standing::tier);
    order.flag(
        "demoted",
        "That order has it behind a name of the same form that the alphabet puts later.",
        Standing::demoted);
    var typed = MemberSignalGroup.ORDER.in(all, Role.DESCRIPTION, OrderSignals::typed);
    typed.flag("exact", "It is just what was typed.", it -> it.name.equals(it.letters));
    typed.flag(
        "other_case",
        "It has the typed letters only in another case.",
        it -> !it.name.startsWith(it.letters));
  }

  private static SparseRows<Typed> typed(MemberEvidence e) {
    String letters = e.context().prefix();
    return new SparseRows<>(
        letters.isEmpty() ? 0 : e.candidates().size(),
        row -> new Typed(e.candidates().nameOf(row).text(), letters));
  }

  private static SparseRows<Standing> standings(MemberEvidence e) {
    CandidateList candidates = e.candidates();
    List<CandidateName> offered = candidates.offered();
    String letters = e.context().prefix();
    int[] places = new int[offered.size()];
    int[] tiers = new int[offered.size()];
    List<CandidateName> fitting = new ArrayList<>(offered.size());
    for (int item = 0, tier = 0; item < offered.size(); item++) {
      CandidateName name = offered.get(item);
      if (PrefixMatch.of(name.text(), letters) != PrefixMatch.NONE) {
        int place = fitting.size();
        tier += place > 0 && AnalyzerOrder.startsTier(name, fitting.get(place - 1)) ? 1 : 0;
        places[item] = place;
        tiers[item] = tier;
        fitting.add(name);
      }
    }
    boolean[] demoted = AnalyzerOrder.demoted(fitting);
    return new SparseRows<>(
        candidates.offeredCount(),
        row -> {
          int item = candidates.itemOf(row);
          return new Standing(
              places[item], tiers[item], demoted.length > 0 && demoted[places[item]]);
        });
  }
}
