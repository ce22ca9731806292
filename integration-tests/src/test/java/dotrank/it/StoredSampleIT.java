package dotrank.it;

import static dotrank.it.TestJson.at;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.util.List;
import org.junit.jupiter.api.Test;

/** {@code dotrank eval --dots} on stored examples, of which the fixture has 200. */
final class StoredSampleIT {
  @Test
  void aSampleIsAlwaysTheSameAndItsDotsRankAsInTheWhole() {
    JsonElement sample = eval(60);
    JsonElement whole = eval(5000);

    assertThat(at(sample, "all.cases").getAsInt()).isEqualTo(60);
    assertThat(at(whole, "all.cases").getAsInt()).isEqualTo(200);
    assertThat(eval(60)).isEqualTo(sample);
    assertThat(misses(sample)).isNotEmpty().isSubsetOf(misses(whole));
  }

  private static List<JsonElement> misses(JsonElement report) {
    return at(report, "misses").getAsJsonArray().asList();
  }

  private static JsonElement eval(int dots) {
    return JsonParser.parseString(
        Launch.dotrank("eval", "examples/cut/lending", "--model", "model", "--json", "--misses")
            .and("--dots", dots)
            .output(FormatOneIT.FIXTURES));
  }
}
