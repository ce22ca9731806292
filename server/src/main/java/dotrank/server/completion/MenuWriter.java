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
import dotrank.server.items.StarPlacement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionItemLabelDetails;

/**
 * Writes the model's order into a completion result.
 *
 * @param completeMembersBelow a list at a dot with fewer items is complete, whatever it says
 */
public record MenuWriter(ServerSettings settings, EditorProfile editor, int completeMembersBelow) {
  private static final String GUESS = "guess";
  private static final JsonSlice GUESS_DATA = JsonSlice.EMPTY.with("dotrank", JsonSlice.of(GUESS));

  /** Empty if the list is to stay as it is. */
  public Optional<RankedList> rank(OfferedItems offered, Completion at, Ranking ranking) {
    Offer offer = Offer.of(offered, at.kind() == Completion.Kind.MEMBER, completeMembersBelow);
    return RankedList.of(offer, at, ranking, settings);
  }

  /**
   * The analyzer's result ranked, with any guesses among it. The next letter may change its order,
   * so an editor is told to ask again, if its menu is safe to accept from meanwhile. Any other is
   * told so only where the analyzer would have it ask.
   */
  public JsonSlice write(OfferedItems offered, RankedList ranked, RangeShift shift) {
    List<Suggestion> suggestions = ranked.suggestions();
    int rankedCount = 0;
    int guesses = 0;
    // The setting top counts the analyzer's members, so it does not cut guesses short.
    for (int top = settings.rankedCount(); rankedCount < suggestions.size(); rankedCount++) {
      if (suggestions.get(rankedCount).index() < 0) {
        guesses++;
      } else if (rankedCount - guesses == top) {
        break;
      }
    }

    boolean incomplete =
        editor.filtersWhileAsking() || (offered.size() > 0 && !ranked.offer().complete());
    var list = new NumberedList(offered, offered.size() + guesses, shift, incomplete);
    for (int place = 0; place < rankedCount; place++) {
      Suggestion suggestion = suggestions.get(place);
      List<OfferedItem> overloads =
          suggestion.index() < 0
              ? List.of(guessItem(suggestion))
              : offered.itemsOf(suggestion.index());
      add(list, overloads.get(0));
      if (suggestion.likely() && settings.showsStars()) {
        if (place == 0 && ranked.ranking().preselects(suggestions)) {
          list.changeLast(item -> item.with("preselect", JsonSlice.of(true)));
        }
        list.changeLast(editor.star()::put);
      }
      for (int i = 1; i < overloads.size(); i++) {
        add(list, overloads.get(i));
      }
    }
    for (Suggestion suggestion : unranked(ranked, rankedCount)) {
      offered.itemsOf(suggestion.index()).forEach(item -> add(list, item));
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

  /** Whether dotrank made this item, so that the analyzer does not know it. */
  public static boolean isGuess(JsonSlice item) {
    return item.get("data", "dotrank").is(GUESS);
  }

  private void add(NumberedList list, OfferedItem item) {
    boolean tooLong = editor.showsDetailInMenu() && !ShortDetail.fits(item.detail());
    list.add(tooLong ? item.rewrittenOnce(ShortDetail::of) : item);
  }

  /** The members beyond {@code top}: what was typed still wins, and then the analyzer's order. */
  private static List<Suggestion> unranked(RankedList ranked, int from) {
    List<Suggestion> rest =
        new ArrayList<>(ranked.suggestions().subList(from, ranked.suggestions().size()));
    rest.removeIf(suggestion -> suggestion.index() < 0);
    rest.sort(
        Comparator.comparing(Suggestion::name, ranked.ranking().typedFirst())
            .thenComparingInt(Suggestion::index));
    return rest;
  }

  private OfferedItem guessItem(Suggestion guess) {
    var item = new CompletionItem(guess.name());
    // Editors may hide Text with the document's words, and add brackets to a Method.
    item.setKind(CompletionItemKind.Property);
    item.setDetail(GUESS);
    if (editor.star() == StarPlacement.IN_LABEL_DETAILS) {
      // Such editors show the detail for the selected item only.
      var details = new CompletionItemLabelDetails();
      details.setDescription(GUESS);
      item.setLabelDetails(details);
    }
    return new OfferedItem(JsonSlice.of(item).with("data", GUESS_DATA));
  }
}
