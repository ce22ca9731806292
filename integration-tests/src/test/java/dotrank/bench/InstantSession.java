package dotrank.bench;

import com.google.gson.JsonObject;
import dotrank.runtime.dataset.ReplayedWord.Category;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The instant analyzer alone and through dotrank, with one file open in both. */
final class InstantSession implements AutoCloseable {
  final Pair pair;
  final Path file;
  final String code;
  final List<TypedWord> dots;

  InstantSession(Workload workload, int files, int lines, JsonObject list) throws Exception {
    Path root = workload.project(files);
    code = workload.code(lines);
    file = root.resolve("edited.py");
    dots = TypedWord.sample(code, Category.MEMBER, Benchmark.sized(1000));
    pair = new Pair(Programs.INSTANT, root);
    if (pair.indexedFiles != files) {
      pair.close();
      throw new IllegalStateException("dotrank indexed " + pair.indexedFiles + " of " + files);
    }
    offer(list);
    pair.open(file, code);
    // Nobody types a dot in the second in which a file opens.
    Thread.sleep(1000);
  }

  void offer(JsonObject list) throws IOException {
    for (Peer peer : pair.both()) {
      peer.ask("script/offer", Map.of("result", list.toString()));
    }
  }

  TypedWord dot(int round) {
    return dots.get(round % dots.size());
  }

  /** A list that went out as it came would seem far too cheap, so that is an error. */
  Pair.Answers typeDot(int round) throws IOException, InterruptedException {
    Pair.Answers answers = pair.type(file, dot(round));
    if (!isRanked(answers)) {
      throw new IllegalStateException(
          "the list at " + dot(round).keystroke().cursor() + " was not ranked");
    }
    return answers;
  }

  static boolean isRanked(Pair.Answers answers) {
    return !answers.wrapped().result().equals(answers.alone().result())
        && answers.wrapped().items().size() >= answers.alone().items().size();
  }

  @Override
  public void close() {
    pair.close();
  }
}
