package dotrank.bench;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The instant analyzer alone and through dotrank, with the same file open in both. */
final class Pair implements AutoCloseable {
  /** Between two timed messages, so that neither process is still busy with the last. */
  static final int PAUSE_MILLIS = 10;

  final Peer alone;
  final Peer wrapped;
  final Samples aloneMillis = new Samples();
  final Samples wrappedMillis = new Samples();
  final Samples addedMillis = new Samples();
  final Path file;
  final List<TypedDot> dots;

  /** From the start until the index was complete, and dotrank's memory then. */
  final double readyMillis;

  final double readyMegabytes;

  Pair(Workload workload, int files, int lines, JsonObject list) throws Exception {
    Path root = workload.project(files);
    String code = workload.code(lines);
    file = root.resolve("edited.py");
    dots = TypedDot.sample(code, 1000);
    alone = new Peer(Programs.INSTANT, root);
    wrapped = new Peer(Programs.wrapped(Programs.INSTANT), root);
    int indexed = wrapped.awaitReady();
    readyMillis = wrapped.millisSinceStart();
    readyMegabytes = wrapped.megabytes();
    if (indexed != files) {
      throw new IllegalStateException("dotrank indexed " + indexed + " of " + files + " files");
    }
    for (Peer peer : List.of(alone, wrapped)) {
      peer.ask("script/offer", Map.of("result", list.toString()));
      peer.open(file, code);
    }
    // Nobody types a dot in the second in which a file opens.
    Thread.sleep(1000);
  }

  TypedDot dot(int round) {
    return dots.get(round % dots.size());
  }

  /** Types one dot into both. */
  void type(int round) throws IOException, InterruptedException {
    Thread.sleep(PAUSE_MILLIS);
    Peer.Answer plain = alone.type(file, dot(round));
    Thread.sleep(PAUSE_MILLIS);
    Peer.Answer ranked = wrapped.type(file, dot(round));
    if (ranked.result().equals(plain.result())
        || Workload.itemsOf(ranked.result()).size() < Workload.itemsOf(plain.result()).size()) {
      throw new IllegalStateException("the list at " + dot(round).cursor() + " was not ranked");
    }
    aloneMillis.add(plain.millis());
    wrappedMillis.add(ranked.millis());
    addedMillis.add(ranked.millis() - plain.millis());
  }

  @Override
  public void close() throws IOException {
    alone.close();
    wrapped.close();
  }
}
