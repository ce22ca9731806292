package dotrank.bridge.items;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dotrank.bridge.json.JsonSlice;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The items have the forms that the pinned analyzers send, less the fields that are not read. */
final class OfferedItemsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          label: 'colour='                                                           | colour       | true  | ~~
          label: 'print(values, sep=None)'                                           | print        | false | ~~
          label: '"a=(b)"'                                                           | "a=(b)"      | false | ~~
          label: 'größe', additionalTextEdits: []                                    | größe        | false | ~~
          label: 'Path (import pathlib)', EDIT ', Path'}]                            | Path         | false | pathlib
          label: 'Path', labelDetails: {detail: ' (import a.b)'}, EDIT ', Path'}]    | Path         | false | a.b
          label: 'json.decoder (import json.decoder)', EDIT ''}]                     | json.decoder | false | json.decoder
          label: 'Path', EDIT 'from .paths import Path\\n'}]                         | Path         | false | .paths
          label: 'np', EDIT '\\r\\nimport numpy as np'}]                             | np           | false | numpy
          label: 'Path', detail: a, data: {autoImportText: '```\\nfrom os import a'}  | Path         | false | os
          label: 'Path', EDIT 'f'}]                                                  | Path         | false | Path
          """)
  void anItemSaysWhatItInserts(String fields, String name, boolean keyword, String module) {
    String item = "[{" + fields.replace("EDIT", "additionalTextEdits: [{newText:") + "}]";

    assertThat(read(item).members())
        .containsExactly(new Member(name, 0, false, false, keyword, module));
  }

  @Test
  void onlyOverloadsShareAMember() {
    OfferedItems offered =
        read(
            """
            [{label: 'path (import sys)', sortText: b, additionalTextEdits: [{}]},
             {label: 'path (import os)', sortText: b, additionalTextEdits: [{}]},
             {label: 'path(a)'}, {label: 'path=', sortText: a}, {label: 'path(a, b)'}]
            """);

    assertThat(offered.members())
        .map(member -> member.keywordArgument() ? "=" : member.importedFrom())
        .containsExactly("=", "os", "sys", "");
    assertThat(offered.itemsOf(3)).hasSize(2);
  }

  @Test
  void itemsAreOrderedAsStringsAre() {
    var random = new Random(1);
    List<String> labels =
        Stream.generate(
                () -> {
                  var label = new StringBuilder("a".repeat(1 + random.nextInt(20)));
                  random.ints(3, 0, 6).forEach(i -> label.append("ab\0\177é漢".charAt(i)));
                  return label.substring(0, label.length() - random.nextInt(3));
                })
            .distinct()
            .limit(500)
            .toList();
    JsonSlice list = JsonSlice.of(labels.stream().map(label -> Map.of("label", label)).toList());

    assertThat(OfferedItems.in(list).members())
        .map(Member::name)
        .isEqualTo(labels.stream().sorted().toList());
  }

  private static OfferedItems read(String result) {
    return OfferedItems.in(JsonSlice.of(JsonParser.parseString(result)));
  }
}
