package dotrank.runtime.dataset.encode;

import com.google.gson.Gson;
import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.pipeline.ModelInput;
import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.SignalSet;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Writes what the model sees as flat big-endian arrays for {@code dotrank-train}. They are a cache
 * that is rebuilt from the examples, so their layout is no promise.
 */
final class ArrayWriter implements Closeable {
  /** One candidate that is kept, and the log of how many it stands for. */
  record Row(int candidate, float logWeight) {
    static List<Row> all(ModelInput<?> input) {
      return IntStream.range(0, input.candidates().size())
          .mapToObj(row -> new Row(row, 0))
          .toList();
    }
  }

  /** {@code row} is its place among the candidates, or -1. It may be offered and yet be none. */
  record Wanted(String name, int row, boolean offered) {}

  private final Path folder;
  private final Map<String, Integer> spellings = new LinkedHashMap<>();
  private final List<DataOutputStream> streams = new ArrayList<>();
  private final DataOutputStream tokens;
  private final DataOutputStream dots;
  private final DataOutputStream candidates;
  private final DataOutputStream weights;
  private final DataOutputStream signals;

  private int tokenCount;

  ArrayWriter(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    Files.deleteIfExists(folder.resolve("arrays.json"));
    tokens = open("tokens.i4");
    dots = open("dots.i4");
    candidates = open("candidates.i4");
    weights = open("weights.f4");
    signals = open("signals.u1");
  }

  /** Writes the file's first {@code end} tokens, and returns where they start. */
  int addTokens(ParsedFile file, int end) throws IOException {
    List<String> first = new ArrayList<>(end);
    for (ParsedChunk chunk : file.chunks()) {
      for (int token = 0; token < chunk.tokens().size() && first.size() < end; token++) {
        first.add(chunk.tokens().spelling(token));
      }
    }
    return addTokens(first);
  }

  int addTokens(List<String> run) throws IOException {
    for (String token : run) {
      tokens.writeInt(idOf(token));
    }
    tokenCount += run.size();
    return tokenCount - run.size();
  }

  /** Its context is the tokens from {@code start} up to and with {@code last}. */
  void addExample(int start, int last, Wanted wanted, ModelInput<?> input, List<Row> rows)
      throws IOException {
    int open = input.candidates().open() ? 1 : 0;
    int offered = wanted.offered ? 1 : 0;
    for (int value :
        new int[] {start, last, rows.size(), wanted.row, open, offered, idOf(wanted.name)}) {
      dots.writeInt(value);
    }
    for (String cue : input.cues()) {
      dots.writeInt(idOf(cue));
    }
    int width = input.signals().width();
    for (Row row : rows) {
      candidates.writeInt(idOf(input.candidates().names().get(row.candidate()).text()));
      weights.writeFloat(row.logWeight());
      signals.write(input.signals().values(), row.candidate() * width, width);
    }
  }

  /** Writes the description last: a folder without one is unfinished. */
  void finish(SignalSet<?> set, List<String> cues) throws IOException {
    close();
    List<? extends Signal<?>> all = set.signals();
    Map<String, List<String>> groups = new LinkedHashMap<>();
    for (Signal<?> signal : all) {
      groups.computeIfAbsent(signal.group().id(), id -> new ArrayList<>()).add(signal.name());
    }
    Map<String, Object> description = new LinkedHashMap<>();
    description.put("signals", all.stream().map(Signal::name).toList());
    description.put("signalGroups", groups);
    description.put(
        "signalsFromOccurrences",
        all.stream().filter(Signal::readsOccurrences).map(Signal::name).toList());
    description.put("cues", cues);
    description.put("spellings", spellings.keySet());
    Files.writeString(folder.resolve("arrays.json"), new Gson().toJson(description));
  }

  @Override
  public void close() throws IOException {
    for (DataOutputStream stream : streams) {
      stream.close();
    }
  }

  private int idOf(String spelling) {
    int next = spellings.size();
    return spellings.computeIfAbsent(spelling, s -> next);
  }

  private DataOutputStream open(String name) throws IOException {
    streams.add(
        new DataOutputStream(
            new BufferedOutputStream(Files.newOutputStream(folder.resolve(name)), 1 << 16)));
    return streams.get(streams.size() - 1);
  }
}
