package dotrank.server.completion;

import dotrank.bridge.items.NumberedList;
import dotrank.bridge.items.OfferedItem;
import dotrank.bridge.items.OfferedItems;
import dotrank.bridge.items.RangeShift;
import dotrank.bridge.json.JsonSlice;
import dotrank.runtime.Completion;
import dotrank.runtime.Ranking;
import dotrank.runtime.Suggestion;
import dotrank.server.items.EditorProfile;
import dotrank.server.items.ShortDetail;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Writes the model's order into a completion result.
 *
 * @param completeMembersBelow a list at a dot with fewer items is complete, whatever it says
 */
public record MenuWriter(ServerSettings settings, EditorProfile editor, int completeMembersBelow) {
  /**
   * So many names of a {@code def} get their signatures, each of which may take a read of a file.
   */
  private static final int MOST_SIGNATURES = 12;

  /** Empty if the list is to stay as it is. */
  public Optional<RankedList> rank(
      OfferedItems offered, Completion at, Ranking ranking, Extras extras) {
    Offer offer = Offer.of(offered, at.kind() == Completion.Kind.MEMBER, completeMembersBelow);
    return RankedList.of(offer, at, ranking, settings, extras);
  }

  /**
   * The analyzer's result ranked, with any guesses among it. The next letter may change its order,
   * so an editor is told to ask again, if its menu is safe to accept from meanwhile. Any other is
   * told so only where the analyzer would have it ask.
   */
  public JsonSlice write(OfferedItems offered, RankedList ranked, RangeShift shift, OwnItems own) {
    List<Suggestion> suggestions = ranked.suggestions();
    int rankedCount = 0;
    int guesses = 0;
    // The setting top counts the analyzer's members, so it does not cut guesses short.
    for (int top = settings.rankedCount(); rankedCount < suggestions.size(); rankedCount++) {
      if (!ranked.isListed(suggestions.get(rankedCount))) {
        guesses++;
      } else if (rankedCount - guesses == top) {
        break;
      }
    }

    boolean incomplete =
        editor.filtersWhileAsking() || (offered.size() > 0 && !ranked.offer().complete());
    Map<Integer, String> signatures = signatures(offered, ranked, rankedCount);
    long twins =
        signatures.keySet().stream().map(suggestions::get).filter(ranked::isListed).count();
    var list = new NumberedList(offered, offered.size() + guesses + (int) twins, shift, incomplete);
    for (int place = 0; place < rankedCount; place++) {
      Suggestion suggestion = suggestions.get(place);
      List<OfferedItem> overloads =
          ranked.isListed(suggestion) ? offered.itemsOf(suggestion.index()) : List.of();
      String signature = signatures.getOrDefault(place, "");
      // An analyzer's item that lacks the signature follows one that has it.
      boolean ownFirst = overloads.isEmpty() || !signature.isEmpty();
      if (ownFirst) {
        list.addUnshifted(fitted(own.at(ranked, place, signature, editor)));
      } else {
        add(list, overloads.get(0), suggestion, ranked, own);
      }
      if (suggestion.likely() && settings.showsStars()) {
        if (place == 0 && ranked.ranking().preselects(suggestions)) {
          list.changeLast(item -> item.with("preselect", JsonSlice.of(true)));
        }
        list.changeLast(editor.star()::put);
      }
      for (int i = ownFirst ? 0 : 1; i < overloads.size(); i++) {
        add(list, overloads.get(i), suggestion, ranked, own);
      }
    }
    for (Suggestion suggestion : unranked(ranked, rankedCount)) {
      offered.itemsOf(suggestion.index()).forEach(item -> add(list, item, suggestion, ranked, own));
    }
    offered.nameless().forEach(list::add);
    return list.finish();
  }

  /** For a cached list that could not be ranked for the latest letter. */
  public JsonSlice inAnalyzersOrder(OfferedItems offered, RangeShift shift) {
    var list = new NumberedList(offered, offered.size(), shift, editor.filtersWhileAsking());
    for (int member = 0; member < offered.members().size(); member++) {
      offered.itemsOf(member).forEach(item -> add(list, item));
    }
    offered.nameless().forEach(list::add);
    return list.finish();
  }

  /** By place, for the methods whose items do not bring one. */
  private static Map<Integer, String> signatures(
      OfferedItems offered, RankedList ranked, int count) {
    Map<Integer, String> signatures = new HashMap<>();
    boolean defines = ranked.completion().kind() == Completion.Kind.DEFINITION;
    for (int place = 0; defines && place < Math.min(count, MOST_SIGNATURES); place++) {
      Suggestion suggestion = ranked.suggestions().get(place);
      if (!ranked.isListed(suggestion)
          || offered.itemsOf(suggestion.index()).stream().noneMatch(OfferedItem::insertsBracket)) {
        signatures.put(place, ranked.ranking().signatureOf(suggestion.name()));
      }
    }
    signatures.values().removeIf(String::isEmpty);
    return signatures;
  }

  private void add(
      NumberedList list, OfferedItem item, Suggestion suggestion, RankedList ranked, OwnItems own) {
    OfferedItem shown = fitted(item);
    Optional<OfferedItem> mended =
        own.mended(shown, ranked.items().get(suggestion.index()), ranked);
    if (mended.isPresent()) {
      list.addUnshifted(mended.get());
    } else {
      list.add(shown);
    }
  }

  private void add(NumberedList list, OfferedItem item) {
    list.add(fitted(item));
  }

  private OfferedItem fitted(OfferedItem item) {
    boolean tooLong = editor.showsDetailInMenu() && !ShortDetail.fits(item.detail());
    return tooLong ? item.rewrittenOnce(ShortDetail::of) : item;
  }

  /** The members beyond {@code top}: what was typed still wins, and then the analyzer's order. */
  private static List<Suggestion> unranked(RankedList ranked, int from) {
    List<Suggestion> rest =
        new ArrayList<>(ranked.suggestions().subList(from, ranked.suggestions().size()));
    rest.removeIf(suggestion -> !ranked.isListed(suggestion));
    rest.sort(
        Comparator.comparing(Suggestion::name, ranked.ranking().typedFirst())
            .thenComparingInt(Suggestion::index));
    return rest;
  }
}
