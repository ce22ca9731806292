package dotrank.it;

import static dotrank.it.Connection.eventually;
import static dotrank.it.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A long session with a real analyzer that is killed again and again. */
@Tag("slow")
final class SoakIT {
  private static final int MESSAGES = 100_000;
  private static final int ROUNDS = 20;
  private static final int BURST = 50;
  private static final int WARM_UP_ROUNDS = 5;
  private static final long ALLOWED_HEAP_GROWTH_KB = 1024;
  private static final long ALLOWED_RESIDENT_GROWTH_KB = 24 * 1024;
  private static final String CODE =
      "count = 0\nwords = ['a']\nwords.$0\ndef f(thing):\n  thing.go\n";

  @TempDir Path project;

  private final Random random = new Random(1);
  private final List<Integer> requests = new ArrayList<>();

  @Test
  void everyRequestGetsOneAnswerAndMemoryStaysFlat() {
    List<Long> heap = new ArrayList<>();
    List<Long> resident = new ArrayList<>();
    try (var editor = TestEditor.ready(RealAnalyzer.TY.wrapped(), project)) {
      JsonObject cursor = editor.open(editor.uri("main.py"), CODE);
      for (int round = 1; round <= ROUNDS; round++) {
        for (int sent = 0; sent < MESSAGES / ROUNDS; ) {
          int first = requests.size();
          for (int end = sent + BURST; sent < end; ) {
            sent += act(editor, cursor);
          }
          if (sent >= MESSAGES / ROUNDS) {
            editor.server.process.descendants().forEach(ProcessHandle::destroyForcibly);
          }
          requests.subList(first, requests.size()).forEach(editor.server::response);
        }
        int deaths = round;
        eventually(
            () ->
                assertThat(editor.server.shown().stream().filter(m -> m.contains("restarting")))
                    .hasSize(deaths));
        assertThat(editor.complete(cursor).members()).contains("append");
        heap.add(liveHeapKb(editor.server.process));
        resident.add(
            Long.valueOf(
                Launch.of("ps", "-o", "rss=", "-p", editor.server.process.pid())
                    .output(project)
                    .strip()));
      }
      assertThat(editor.complete(cursor).isRanked()).isTrue();
      assertThat(editor.quit()).isZero();
    } // Closing fails if any request got a second answer.

    System.out.printf(
        "%d requests%nlive heap, KB: %s%nresident, KB: %s%n", requests.size(), heap, resident);
    assertThat(heap.get(ROUNDS - 1) - heap.get(WARM_UP_ROUNDS)).isLessThan(ALLOWED_HEAP_GROWTH_KB);
    assertThat(resident.get(ROUNDS - 1) - resident.get(WARM_UP_ROUNDS))
        .isLessThan(ALLOWED_RESIDENT_GROWTH_KB);
  }

  /** Does one thing that an editor does, and returns how many messages that took. */
  private int act(TestEditor editor, JsonObject cursor) {
    Connection server = editor.server;
    String main = editor.uri("main.py");
    switch (random.nextInt(10)) {
      case 0 -> requests.add(server.send("textDocument/completion", cursor));
      case 1 ->
          requests.add(
              server.send("textDocument/completion", editor.cursorIn(main, "\n\n\n\n  thing.$0")));
      case 2 -> requests.add(server.send("dotrank/status", new JsonObject()));
      case 3, 4 -> requests.add(server.send("textDocument/hover", editor.cursorIn(main, "co$0")));
      case 5 -> {
        requests.add(server.send("textDocument/completion", cursor));
        server.tell("$/cancelRequest", json("{id: %s}", requests.get(requests.size() - 1)));
        return 2;
      }
      case 6 -> {
        String uri = editor.uri("file" + random.nextInt(50) + ".py");
        editor.open(uri, CODE);
        editor.closeFile(uri);
        return 2;
      }
      case 7 -> {
        editor.change(main, TestEditor.edit(2, 6, 2, 6, "a"));
        requests.add(
            server.send("textDocument/completion", editor.cursorIn(main, "\n\nwords.a$0")));
        editor.change(main, TestEditor.edit(2, 6, 2, 7, ""));
        return 3;
      }
      default ->
          editor.change(main, TestEditor.edit(0, 8, 0, 9, String.valueOf(random.nextInt(10))));
    }
    return 1;
  }

  /** Taking the histogram collects the garbage first. */
  private long liveHeapKb(Process dotrank) {
    Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
    String histogram = Launch.of(jcmd, dotrank.pid(), "GC.class_histogram").output(project);
    return Pattern.compile("Total +\\d+ +(\\d+)")
        .matcher(histogram)
        .results()
        .mapToLong(total -> Long.parseLong(total.group(1)) / 1024)
        .findFirst()
        .orElseThrow();
  }
}
