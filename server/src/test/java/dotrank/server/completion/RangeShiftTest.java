package dotrank.server.completion;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dotrank.bridge.protocol.JsonSlice;
import org.eclipse.lsp4j.Position;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Three columns are inserted at 1:6. {@code <1:6-1:9>} stands for a range. */
final class RangeShiftTest {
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
          [null]                                              | [null]
          """)
  void inAnItem(String before, String after) {
    assertThat(SHIFT.ofItem(json(before))).hasToString(json(after).toString());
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
  void inTheDefaults(String before, String after) {
    String list = "{itemDefaults: {editRange: %s}, items: []}";

    assertThat(SHIFT.ofDefaults(json(list.formatted(before))))
        .hasToString(json(list.formatted(after)).toString());
  }

  private static JsonSlice json(String terse) {
    return JsonSlice.of(
        JsonParser.parseString(
            terse.replaceAll(
                "<(\\d+):(\\d+)-(\\d+):(\\d+)>",
                "{start: {line: $1, character: $2}, end: {line: $3, character: $4}}")));
  }
}
