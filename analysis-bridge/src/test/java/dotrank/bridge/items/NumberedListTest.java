package dotrank.bridge.items;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dotrank.bridge.json.JsonSlice;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Three columns are inserted at 1:6. {@code <1:6-1:9>} stands for a range. */
final class NumberedListTest {
  private static final RangeShift SHIFT = new RangeShift(new Position(1, 6), 3);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {textEdit: {range: <1:6-1:6>}}                      | {textEdit: {range: <1:6-1:9>}}
          {textEdit: {range: <1:5-1:6>, newText: a}}          | {textEdit: {range: <1:5-1:9>, newText: a}}
          {textEdit: {insert: <1:4-1:6>, replace: <1:4-1:8>}} | {textEdit: {insert: <1:4-1:9>, replace: <1:4-1:11>}}
          {textEdit: {range: <1:6-1:2147483647>}}             | {textEdit: {range: <1:6-1:2147483647>}}
          {textEdit: {range: <1:6-2:7>}}                      | {textEdit: {range: <1:6-2:7>}}
          {additionalTextEdits: [{range: <0:7-0:7>}]}         | {additionalTextEdits: [{range: <0:7-0:7>}]}
          {additionalTextEdits: [{range: <1:5-1:6>}]}         | {additionalTextEdits: [{range: <1:5-1:6>}]}
          {additionalTextEdits: [{range: <1:6-1:6>}, 7]}      | {additionalTextEdits: [{range: <1:9-1:9>}, 7]}
          {additionalTextEdits: [{range: <1:7-1:8>}]}         | {additionalTextEdits: [{range: <1:10-1:11>}]}
          {textEdit: {range: {end: 6}}, data: <1:6-1:6>}      | {textEdit: {range: {end: 6}}, data: <1:6-1:6>}
          {textEdit: {replace: <1:4-1:8>, insert: <1:4-1:6>}} | {textEdit: {replace: <1:4-1:11>, insert: <1:4-1:9>}}
          [null]                                              | [null]
          """)
  void rangesMoveInAnItem(String before, String after) {
    String last = after.replaceFirst("}$", ", sortText: '0'}");
    String list = "{isIncomplete: true, items: [%s]}";

    assertThat(written("[" + before + "]")).isEqualTo(json(list.formatted(last)).toString());
    assertThat(written("[" + before.replaceFirst("^\\{", "{sortText: z, ") + "]"))
        .isEqualTo(json(list.formatted(after.replaceFirst("^\\{", "{sortText: '0', "))).toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <1:6-1:6>                               | <1:6-1:9>
          {insert: <1:6-1:6>, replace: <1:6-1:7>} | {insert: <1:6-1:9>, replace: <1:6-1:10>}
          null                                    | null
          """)
  void rangesMoveInTheDefaults(String before, String after) {
    String list = "{itemDefaults: {editRange: %s}, isIncomplete: true, items: [7]}";

    assertThat(written(list.formatted(before))).isEqualTo(json(list.formatted(after)).toString());
  }

  @Test
  void placesHaveOneWidthAndOutgrowTheAnalyzersMessage() {
    String list = "[" + "{preselect: true}, {},".repeat(500) + "{}]";

    assertThat(JsonParser.parseString(written(list)).getAsJsonObject().getAsJsonArray("items"))
        .map(Object::toString)
        .isEqualTo(
            IntStream.range(0, 1001).mapToObj("{\"sortText\":\"%04d\"}"::formatted).toList());
  }

  /** None of these items has a label. */
  private static String written(String result) {
    OfferedItems offered = OfferedItems.in(json(result));
    var list = new NumberedList(offered, offered.size(), SHIFT, /* incomplete= */ true);
    offered.nameless().forEach(list::add);
    return list.finish().toString();
  }

  private static JsonSlice json(String terse) {
    return JsonSlice.of(
        JsonParser.parseString(
            terse.replaceAll(
                "<(\\d+):(\\d+)-(\\d+):(\\d+)>",
                "{start: {line: $1, character: $2}, end: {line: $3, character: $4}}")));
  }
}
