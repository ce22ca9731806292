package dotrank.it;

import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Types whole words through dotrank and through the analyzer alone, and compares every menu. */
final class NoItemLostIT {
  private static final long SEED = Long.getLong("dotrank.seed", 1);
  private static final int DRAWN = Integer.getInteger("dotrank.words", 6);

  private static final String CODE =
      """
      import os
      is_valid = order_id = index = format_of = assets = Nonetheless = matches = _hidden = 1
      class Order:
          is_valid = order_id = index = format_of = assets = Nonetheless = matches = _hidden = 1
      """;

  /** Most spell a keyword on their way. */
  private static final List<String> WORDS =
      List.of(
          "is_valid order_id index input int format_of assets Nonetheless matches _hidden defaultdict"
              .split(" ", -1));

  private static final List<String> PLACES =
      List.of(
          "$0",
          "print($0)",
          "print(1, end=$0)",
          "x = $0",
          "x: $0",
          "def f(a: $0): ...",
          "if not $0: ...",
          "x = [a for a in $0]",
          "Order.$0",
          "print(Order().$0)",
          "from os import $0");

  private record Word(String place, String letters) {}

  /** For each prefix of each word, the names that start with it. */
  private record Menus(Map<Word, List<String>> atEachLetter, Map<Word, List<String>> whenTold) {}

  @TempDir Path project;

  @ParameterizedTest
  @EnumSource
  void atAnyLetter(RealAnalyzer analyzer) {
    var random = new Random(SEED);
    List<Word> words = new ArrayList<>();
    words.add(new Word("print($0)", "is_valid"));
    words.add(new Word("def f(a: $0): ...", "int"));
    words.add(new Word("Order.$0", "index"));
    for (int i = 0; i < DRAWN; i++) {
      words.add(
          new Word(
              PLACES.get(random.nextInt(PLACES.size())), WORDS.get(random.nextInt(WORDS.size()))));
    }
    Menus alone;
    Menus wrapped;
    try (var editor = new TestEditor(analyzer.alone(), project).withoutBackgroundChecks()) {
      alone = type(editor.initialize(), words);
    }
    try (var editor = new TestEditor(analyzer.wrapped(), project).withoutBackgroundChecks()) {
      wrapped = type(editor.initialize().awaitReady(), words);
    }

    assertThat(alone.atEachLetter().get(new Word("print($0)", "is_v"))).contains("is_valid");
    var softly = new SoftAssertions();
    assertNoneLost(softly, "asking at each letter", alone.atEachLetter(), wrapped.atEachLetter());
    assertNoneLost(softly, "keeping a complete list", alone.whenTold(), wrapped.whenTold());
    softly.assertAll();
  }

  private static void assertNoneLost(
      SoftAssertions softly,
      String how,
      Map<Word, List<String>> alone,
      Map<Word, List<String>> wrapped) {
    alone.forEach(
        (word, names) ->
            softly
                .assertThat(names.stream().filter(name -> !wrapped.get(word).contains(name)))
                .as("lost at %s, %s", word, how)
                .isEmpty());
  }

  private static Menus type(TestEditor editor, List<Word> words) {
    var menus = new Menus(new LinkedHashMap<>(), new LinkedHashMap<>());
    for (Word word : words) {
      try (var typist = new Typist(editor, CODE + word.place() + "\n")) {
        ShownMenu kept = word.place().contains(".$0") ? typist.ask() : null;
        if (kept != null && kept.isRanked()) {
          assertThat(text(kept.result(), "isIncomplete"))
              .as("VS Code would leave this menu unfiltered")
              .isEqualTo("false");
        }
        for (int end = 1; end <= word.letters().length(); end++) {
          var typed = new Word(word.place(), word.letters().substring(0, end));
          ShownMenu fresh = typist.type(typed.letters().substring(end - 1));
          // VS Code filters a complete list until nothing in it fits.
          if (kept == null
              || text(kept.result(), "isIncomplete").equals("true")
              || fitting(kept, typed).isEmpty()) {
            kept = fresh;
          }
          menus.atEachLetter().put(typed, fitting(fresh, typed));
          menus.whenTold().put(typed, fitting(kept, typed));
        }
      }
    }
    return menus;
  }

  /** Without the typed word itself, which some analyzers echo. */
  private static List<String> fitting(ShownMenu menu, Word typed) {
    return menu.members().stream()
        .filter(name -> name.startsWith(typed.letters()) && !name.equals(typed.letters()))
        .toList();
  }
}
