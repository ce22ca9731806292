package dotrank.server.completion;

import dotrank.bridge.protocol.JsonSlice;
import dotrank.bridge.protocol.OfferedItems;
import dotrank.bridge.protocol.OfferedItems.Item;
import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.Ranking;
import dotrank.runtime.Suggestion;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionItemLabelDetails;

/** Writes the model's order into a completion result. */
public record MenuWriter(ServerSettings settings, StarPlacement star) {
  private static final String GUESS = "guess";
  private static final JsonSlice GUESS_DATA = JsonSlice.EMPTY.with("dotrank", JsonSlice.of(GUESS));

  private record Entry(Item item, boolean likely) {}

  /**
   * The analyzer's result ranked, with any guesses among it; empty if it is to stay as it is. It is
   * marked incomplete, because its order holds only until the next letter.
   *
   * @param prefix what has been typed of the member's name
   */
  public Optional<JsonSlice> rewrite(OfferedItems offered, Ranking ranking, String prefix) {
    List<List<Item>> members = offered.byMember();
    if (settings.rankedCount() == 0 && !members.isEmpty()) {
      return Optional.empty();
    }
    List<AnalyzerItem> candidates = Candidates.of(offered.members());
    List<Suggestion> suggestions =
        settings.makesGuesses()
            ? ranking.suggest(candidates)
            : ranking.suggestWithoutGuesses(candidates);
    if (suggestions.isEmpty()) {
      return Optional.empty();
    }
    suggestions = withExactAutoImportDemoted(suggestions, members, prefix);

    int rankedCount = endOfRanked(suggestions);
    List<Entry> entries = new ArrayList<>(offered.items().size());
    for (Suggestion suggestion : suggestions.subList(0, rankedCount)) {
      List<Item> overloads =
          suggestion.index() < 0 ? List.of(guessItem(suggestion)) : members.get(suggestion.index());
      for (int i = 0; i < overloads.size(); i++) {
        entries.add(new Entry(overloads.get(i), i == 0 && suggestion.likely()));
      }
    }
    for (Item item :
        unranked(offered, suggestions.subList(rankedCount, suggestions.size()), ranking)) {
      entries.add(new Entry(item, false));
    }
    offered.nameless().forEach(item -> entries.add(new Entry(item, false)));
    boolean preselect = suggestions.get(0).likely() && Preselection.isSafe(suggestions, prefix);
    return Optional.of(offered.incompleteWith(numbered(entries, preselect)));
  }

  /** Whether dotrank made this item, so that the analyzer does not know it. */
  public static boolean isGuess(JsonSlice item) {
    return item.get("data", "dotrank").is(GUESS);
  }

  /** The setting {@code top} counts the analyzer's members, so it does not cut guesses short. */
  private int endOfRanked(List<Suggestion> suggestions) {
    int members = 0;
    for (int i = 0; i < suggestions.size(); i++) {
      if (suggestions.get(i).index() >= 0 && members++ == settings.rankedCount()) {
        return i;
      }
    }
    return suggestions.size();
  }

  /** Accepting an auto-import edits more than was typed, so it ranks as any prefix match does. */
  private static List<Suggestion> withExactAutoImportDemoted(
      List<Suggestion> suggestions, List<List<Item>> members, String prefix) {
    Suggestion first = suggestions.get(0);
    if (first.index() < 0
        || !first.name().equals(prefix)
        || !members.get(first.index()).stream().allMatch(Item::isAutoImport)) {
      return suggestions;
    }
    List<Suggestion> demoted = new ArrayList<>(suggestions);
    for (int i = 1;
        i < demoted.size()
            && demoted.get(i).name().startsWith(prefix)
            && demoted.get(i).probability() > first.probability();
        i++) {
      Collections.swap(demoted, i - 1, i);
    }
    return demoted;
  }

  /** The items beyond {@code top}: what was typed still wins, and then the analyzer's order. */
  private static List<Item> unranked(OfferedItems offered, List<Suggestion> rest, Ranking ranking) {
    if (rest.isEmpty()) {
      return List.of();
    }
    Set<String> names = new HashSet<>();
    rest.forEach(suggestion -> names.add(suggestion.name()));
    return offered.items().stream()
        .filter(item -> names.contains(item.member().name()))
        .sorted(Comparator.comparing(item -> item.member().name(), ranking.typedFirst()))
        .toList();
  }

  private Item guessItem(Suggestion guess) {
    var item = new CompletionItem(guess.name());
    item.setKind(CompletionItemKind.Text);
    item.setDetail(GUESS);
    if (star == StarPlacement.IN_LABEL_DETAILS) {
      // Such editors show the detail for the selected item only.
      var details = new CompletionItemLabelDetails();
      details.setDescription(GUESS);
      item.setLabelDetails(details);
    }
    return new Item(JsonSlice.of(item).with("data", GUESS_DATA));
  }

  private List<JsonSlice> numbered(List<Entry> entries, boolean preselect) {
    List<JsonSlice> items = new ArrayList<>(entries.size());
    // Editors compare these as text, so all in one list have the same number of digits.
    int digits = Integer.toString(entries.size()).length();
    for (Entry entry : entries) {
      JsonSlice item = entry.item().withSortText(JsonSlice.ofDigits(items.size(), digits));
      if (entry.likely() && settings.showsStars()) {
        boolean selected = preselect && items.isEmpty();
        item = star.put(selected ? item.with("preselect", JsonSlice.of(true)) : item);
      }
      items.add(item);
    }
    return items;
  }
}
