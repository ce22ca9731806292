package dotrank.server.lsp;

import static dotrank.bridge.text.PositionEncoding.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dotrank.bridge.items.OfferedItems;
import dotrank.bridge.json.JsonSlice;
import dotrank.runtime.Completion;
import dotrank.runtime.Model;
import dotrank.runtime.ModelException;
import dotrank.runtime.Source;
import dotrank.server.completion.CachedList;
import dotrank.server.completion.Extras;
import dotrank.server.completion.Offer;
import dotrank.server.completion.RankedList;
import dotrank.server.completion.ServerSettings;
import dotrank.server.document.Document;
import dotrank.server.document.DocumentPosition;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.eclipse.lsp4j.TextDocumentItem;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What depends on time. {@code CachedListIT} has the rest. */
final class CompletionCacheTest {
  private static CompletionCache.Kept list;

  private final AtomicLong now = new AtomicLong();
  private final CompletionCache cache = new CompletionCache(now::get);

  @BeforeAll
  static void rank() throws ModelException {
    Completion dot = Source.of("a.").completionAt(2).orElseThrow();
    var offered = OfferedItems.in(JsonSlice.of(List.of(Map.of("label", "sort"))));
    try (Model model = Model.shipped()) {
      list =
          RankedList.of(
                  Offer.of(offered, true, 0),
                  dot,
                  model.prepare(dot),
                  ServerSettings.UNSET,
                  Extras.NONE)
              .flatMap(CachedList::of)
              .map(ranked -> new CompletionCache.Kept(ranked, offered))
              .orElseThrow();
    }
  }

  @Test
  void aListExpires() {
    cache.expect(after("a.")).accept(list);

    now.set(CompletionCache.MAX_AGE.toNanos());
    assertThat(cache.listAt(after("a.s"), true, UTF_16)).isPresent();
    now.incrementAndGet();
    assertThat(cache.listAt(after("a.so"), true, UTF_16)).isEmpty();
  }

  @Test
  void anAnswerThatComesAfterAChangeOrALaterRequestIsNotKept() {
    Consumer<CompletionCache.Kept> overtaken = cache.expect(after("a."));
    Consumer<CompletionCache.Kept> outdated = cache.expect(after("a.s"));

    overtaken.accept(list);
    assertThat(cache.listAt(after("a.so"), true, UTF_16)).isEmpty();
    cache.clear();
    outdated.accept(list);
    assertThat(cache.listAt(after("a.so"), true, UTF_16)).isEmpty();
  }

  private static DocumentPosition after(String text) {
    Document document = Document.of(new TextDocumentItem("untitled:a", "python", 1, text));
    return new DocumentPosition(document, text.length(), List.of(), Optional.empty());
  }
}
