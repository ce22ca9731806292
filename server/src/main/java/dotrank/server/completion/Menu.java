package dotrank.server.completion;

import dotrank.bridge.protocol.JsonSlice;
import dotrank.bridge.protocol.Member;
import dotrank.bridge.protocol.OfferedItems;
import dotrank.bridge.protocol.OfferedItems.Item;
import dotrank.runtime.Candidate;
import dotrank.runtime.Ranking;
import dotrank.runtime.Suggestion;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionItemLabelDetails;

/** Writes the model's order into a completion result. */
public record Menu(ServerSettings settings, Star star) {
  private static final String GUESS = "guess";
  private static final JsonSlice GUESS_DATA = JsonSlice.EMPTY.with("dotrank", JsonSlice.of(GUESS));

  private record Entry(Item item, boolean likely) {}

  /** The analyzer's result ranked, or guesses in its place; empty if it is to stay as it is. */
  public Optional<JsonSlice> rewrite(OfferedItems offered, Ranking ranking) {
    if (offered.items().isEmpty()) {
      List<Suggestion> guesses = settings.makesGuesses() ? ranking.guess() : List.of();
      return guesses.isEmpty() ? Optional.empty() : Optional.of(guessed(guesses));
    }
    if (settings.rankedCount() == 0 || !offered.isWellFormed()) {
      return Optional.empty();
    }
    return Optional.of(ranked(offered, ranking));
  }

  /** All the analyzer's items: the suggested ones first, the rest in the analyzer's order. */
  private JsonSlice ranked(OfferedItems offered, Ranking ranking) {
    List<List<Item>> members = offered.byMember();
    List<Candidate> candidates = new ArrayList<>(members.size());
    for (List<Item> namesakes : members) {
      Member member = namesakes.get(0).member();
      candidates.add(new Candidate(member.name(), member.kind()));
    }
    List<Suggestion> suggestions = ranking.rank(candidates);
    int count = Math.min(settings.rankedCount(), suggestions.size());
    List<Entry> entries = new ArrayList<>(offered.items().size());
    for (Suggestion suggestion : suggestions.subList(0, count)) {
      List<Item> namesakes = members.get(suggestion.index());
      for (int i = 0; i < namesakes.size(); i++) {
        entries.add(new Entry(namesakes.get(i), i == 0 && suggestion.likely()));
      }
    }
    Set<String> rest = new HashSet<>();
    suggestions.subList(count, suggestions.size()).forEach(unranked -> rest.add(unranked.name()));
    for (Item item : offered.items()) {
      if (rest.contains(item.member().name())) {
        entries.add(new Entry(item, false));
      }
    }
    return offered.resultWith(numbered(entries));
  }

  /** A list of guesses. It is incomplete, so that the editor asks again as the name is typed. */
  private JsonSlice guessed(List<Suggestion> guesses) {
    List<Entry> entries =
        guesses.stream()
            .map(guess -> new Entry(new Item(guessItem(guess)), guess.likely()))
            .toList();
    return JsonSlice.EMPTY
        .with("isIncomplete", JsonSlice.of(true))
        .with("items", JsonSlice.arrayOf(numbered(entries)));
  }

  public static boolean isGuess(JsonSlice item) {
    return item.get("data", "dotrank").is(GUESS);
  }

  private JsonSlice guessItem(Suggestion guess) {
    var item = new CompletionItem(guess.name());
    item.setKind(CompletionItemKind.Text);
    item.setDetail(GUESS);
    if (star == Star.IN_LABEL_DETAILS) {
      // Such editors show the detail for the selected item only.
      var details = new CompletionItemLabelDetails();
      details.setDescription(GUESS);
      item.setLabelDetails(details);
    }
    return JsonSlice.of(item).with("data", GUESS_DATA);
  }

  private List<JsonSlice> numbered(List<Entry> entries) {
    List<JsonSlice> items = new ArrayList<>(entries.size());
    // Editors compare these as text, so all in one list have the same number of digits.
    int digits = Integer.toString(entries.size()).length();
    for (Entry entry : entries) {
      JsonSlice item = entry.item().sortedBy(JsonSlice.ofDigits(items.size(), digits));
      if (entry.likely() && settings.showsStars()) {
        item = star.put(items.isEmpty() ? item.with("preselect", JsonSlice.of(true)) : item);
      }
      items.add(item);
    }
    return items;
  }
}
