package dotrank.server.lsp;

import dotrank.bridge.OfferedItems;
import dotrank.bridge.OfferedItems.Item;
import dotrank.bridge.protocol.JsonSlice;
import dotrank.bridge.protocol.JsonSlice.Field;
import dotrank.runtime.Suggestion;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionItemLabelDetails;

/** Writes the model's order into a completion result. */
record Menu(Settings settings, Star star) {
  private static final String GUESS = "guess";
  private static final JsonSlice SORT_TEXT = JsonSlice.of("sortText");
  private static final JsonSlice GUESS_DATA = JsonSlice.EMPTY.with("dotrank", JsonSlice.of(GUESS));

  private record Entry(List<Field> fields, boolean likely) {}

  /** All the analyzer's items: the suggested ones first, the rest in the analyzer's order. */
  JsonSlice ranked(OfferedItems offered, List<Suggestion> suggestions) {
    Map<String, List<Item>> byName = new LinkedHashMap<>();
    for (Item item : offered.items()) {
      byName.computeIfAbsent(item.member().name(), name -> new ArrayList<>(1)).add(item);
    }
    List<Entry> entries = new ArrayList<>();
    for (Suggestion suggestion : suggestions.stream().limit(settings.rankedCount()).toList()) {
      List<Item> namesakes = byName.getOrDefault(suggestion.name(), List.of());
      for (int i = 0; i < namesakes.size(); i++) {
        entries.add(new Entry(namesakes.get(i).fields(), i == 0 && suggestion.likely()));
      }
      byName.remove(suggestion.name());
    }
    for (Item item : offered.items()) {
      if (byName.containsKey(item.member().name())) {
        entries.add(new Entry(item.fields(), false));
      }
    }
    return offered.resultWith(numbered(entries));
  }

  /** A list of guesses. It is incomplete, so that the editor asks again as the name is typed. */
  JsonSlice guessed(List<Suggestion> guesses) {
    List<Entry> entries =
        guesses.stream()
            .map(guess -> new Entry(guessItem(guess).fields(), guess.likely()))
            .toList();
    return JsonSlice.EMPTY
        .with("isIncomplete", JsonSlice.of(true))
        .with("items", JsonSlice.arrayOf(numbered(entries)));
  }

  static boolean isGuess(JsonSlice item) {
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
    for (Entry entry : entries) {
      List<Field> fields = new ArrayList<>(entry.fields());
      // The analyzer's own preselection would move the editor's cursor off the first item.
      fields.removeIf(field -> field.name().is("sortText") || field.name().is("preselect"));
      fields.add(new Field(SORT_TEXT, sortText(items.size(), entries.size())));
      JsonSlice item = JsonSlice.objectOf(fields);
      if (entry.likely() && settings.showsStars()) {
        item = star.put(items.isEmpty() ? item.with("preselect", JsonSlice.of(true)) : item);
      }
      items.add(item);
    }
    return items;
  }

  /** Editors compare these as text, so all in one list have the same number of digits. */
  private static JsonSlice sortText(int place, int count) {
    String digits = Integer.toString(place);
    return JsonSlice.of("0".repeat(Integer.toString(count).length() - digits.length()) + digits);
  }
}
