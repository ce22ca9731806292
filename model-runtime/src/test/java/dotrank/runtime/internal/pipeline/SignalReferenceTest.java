package dotrank.runtime.internal.pipeline;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dotrank.runtime.internal.member.MemberSignalGroup;
import dotrank.runtime.internal.member.MemberTask;
import dotrank.runtime.internal.name.NameSignalGroup;
import dotrank.runtime.internal.name.NameTask;
import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.SignalGroup;
import dotrank.runtime.internal.signal.SignalScale;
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

      `./check signals` writes this page from the declarations in `MemberTask.SIGNALS` and
      `NameTask.SIGNALS`. Do not edit it.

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
            INTRODUCTION.formatted(MemberTask.SIGNALS.size(), NameTask.SIGNALS.signals().size()));
    for (SignalScale scale : SignalScale.values()) {
      page.append("| %s | %s |\n".formatted(nameOf(scale), scale.description()));
    }
    addPart(page, "Members", MemberSignalGroup.values(), MemberTask.SIGNALS.signals());
    addPart(page, "Names", NameSignalGroup.values(), NameTask.SIGNALS.signals());
    return page.toString();
  }

  private static void addPart(
      StringBuilder page, String title, SignalGroup[] groups, List<? extends Signal<?>> all) {
    page.append("\n## %s\n".formatted(title));
    for (SignalGroup group : groups) {
      page.append("\n### `%s`: %s\n\n".formatted(group.id(), group.topic()));
      page.append("| Signal | Scale | Meaning |\n|---|---|---|\n");
      rowsOf(group, all).forEach(signals -> page.append(row(signals)));
    }
  }

  private static List<List<Signal<?>>> rowsOf(SignalGroup group, List<? extends Signal<?>> all) {
    List<List<Signal<?>>> rows = new ArrayList<>();
    String meaning = "";
    for (Signal<?> signal : all) {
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

  private static String row(List<Signal<?>> signals) {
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
