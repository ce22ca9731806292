package dotrank.runtime.internal.signals;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dotrank.runtime.internal.signals.SignalDescription.Group;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** Writes docs/signals.md from the declarations, and fails while that page is stale. */
class SignalReferenceTest {
  private static final Path PAGE = Path.of("../docs/signals.md");

  private static final String INTRODUCTION =
      """
      # Signals

      `./check signals` writes this page from the declarations in `SignalSet.ALL` and
      `ItemSignalSet.ALL`. Do not edit it.

      A signal is one byte for each candidate, where 0 means no evidence. There are %d for members and
      %d for names, and a model computes only those that its `model.json` names. Below, "it" is the
      candidate; [Architecture](architecture.md#ranking) has the other terms. Signals with one meaning share a row.

      | Scale | The byte |
      |---|---|
      """;

  @Test
  void thePageIsUpToDate() throws IOException {
    if (Boolean.getBoolean("dotrank.rewrite")) {
      Files.writeString(PAGE, page());
    }
    assertThat(PAGE).as("run `./check signals` and commit docs/signals.md").hasContent(page());
  }

  private static String page() {
    var page =
        new StringBuilder(
            INTRODUCTION.formatted(SignalSet.ALL.size(), ItemSignalSet.ALL.signals().size()));
    for (SignalScale scale : SignalScale.values()) {
      page.append("| %s | %s |\n".formatted(nameOf(scale), scale.description()));
    }
    addPart(page, "Members", SignalGroup.values(), SignalSet.ALL.signals());
    addPart(page, "Names", ItemSignalGroup.values(), ItemSignalSet.ALL.signals());
    return page.toString();
  }

  private static void addPart(
      StringBuilder page, String title, Group[] groups, List<? extends SignalDescription> all) {
    page.append("\n## %s\n".formatted(title));
    for (Group group : groups) {
      page.append("\n### `%s`: %s\n\n".formatted(group.id(), group.topic()));
      page.append("| Signal | Scale | Meaning |\n|---|---|---|\n");
      rowsOf(group, all).forEach(signals -> page.append(row(signals)));
    }
  }

  private static List<List<SignalDescription>> rowsOf(
      Group group, List<? extends SignalDescription> all) {
    List<List<SignalDescription>> rows = new ArrayList<>();
    String meaning = "";
    for (SignalDescription signal : all) {
      if (signal.group().equals(group)) {
        assertThat(signal.meaning()).as("the meaning of %s", signal.name()).endsWith(".");
        if (!signal.meaning().equals(meaning)) {
          rows.add(new ArrayList<>());
          meaning = signal.meaning();
        }
        rows.get(rows.size() - 1).add(signal);
      }
    }
    return rows;
  }

  private static String row(List<SignalDescription> signals) {
    return "| %s | %s | %s |\n"
        .formatted(
            signals.stream().map(signal -> "`" + signal.name() + "`").collect(joining(", ")),
            signals.stream().map(signal -> nameOf(signal.scale())).collect(joining(", ")),
            signals.get(0).meaning().replace("|", "\\|"));
  }

  private static String nameOf(SignalScale scale) {
    return scale.name().toLowerCase(Locale.ROOT);
  }
}
