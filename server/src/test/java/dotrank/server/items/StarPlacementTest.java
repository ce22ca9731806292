package dotrank.server.items;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dotrank.bridge.json.JsonSlice;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class StarPlacementTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{label: 'sort'}",
        "{label: 'sort', detail: ' (key) '}",
        "{label: 'sort', labelDetails: {description: 'list'}}",
        "{label: 'sort', detail: 'a', labelDetails: {detail: '(key)', description: 'list'}}"
      })
  void takingItOffGivesTheAnalyzersItemBack(String json) {
    JsonSlice item = JsonSlice.of(JsonParser.parseString(json));
    for (StarPlacement star : StarPlacement.values()) {
      JsonSlice starred = star.put(item);

      assertThat(starred.toString()).containsOnlyOnce("★").contains("\"label\":\"sort\"");
      assertThat(star.remove(starred).orElseThrow()).hasToString(item.toString());
      assertThat(star.remove(item)).isEmpty();
    }
  }
}
