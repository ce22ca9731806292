package dotrank.bench;

import dotrank.bench.Peer.Answer;
import dotrank.bench.TypedWord.Keystroke;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * An analyzer alone and through dotrank. They get every word in turn, so both meet the same noise.
 */
final class Pair implements AutoCloseable {
  /** The answers to one keystroke. */
  record Answers(Answer alone, Answer wrapped) {
    double addedMillis() {
      return wrapped.millis() - alone.millis();
    }
  }

  final Peer alone;
  final Peer wrapped;
  final int indexedFiles;

  /** From the start until the index was complete, and dotrank's memory then. */
  final double readyMillis;

  final double readyMegabytes;

  private boolean aloneFirst;

  Pair(List<String> analyzer, Path root) throws Exception {
    wrapped = new Peer(Programs.wrapped(analyzer), root);
    indexedFiles = wrapped.awaitReady();
    readyMillis = wrapped.millisSinceStart();
    readyMegabytes = wrapped.megabytes();
    alone = new Peer(analyzer, root);
  }

  List<Peer> both() {
    return List.of(alone, wrapped);
  }

  void open(Path file, String text) throws IOException {
    for (Peer peer : both()) {
      peer.open(file, text);
    }
  }

  Answers type(Path file, TypedWord word) throws IOException, InterruptedException {
    return type(file, word.keystrokes(0)).get(0);
  }

  /** Each goes first every other time, since an analyzer may work on after it has answered. */
  List<Answers> type(Path file, List<Keystroke> keys) throws IOException, InterruptedException {
    aloneFirst = !aloneFirst;
    List<Answer> first = (aloneFirst ? alone : wrapped).type(file, keys);
    List<Answer> second = (aloneFirst ? wrapped : alone).type(file, keys);
    List<Answers> answers = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      answers.add(
          aloneFirst
              ? new Answers(first.get(i), second.get(i))
              : new Answers(second.get(i), first.get(i)));
    }
    return answers;
  }

  @Override
  public void close() {
    both().forEach(Peer::close);
  }
}
