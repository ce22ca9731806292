package dotrank.runtime.dataset;

import com.google.gson.Gson;
import dotrank.runtime.internal.candidates.CandidateList;
import dotrank.runtime.internal.context.ParsedChunk;
import dotrank.runtime.internal.context.ParsedFile;
import dotrank.runtime.internal.inference.ModelInput;
import dotrank.runtime.internal.signals.Cues;
import dotrank.runtime.internal.signals.Signal;
import dotrank.runtime.internal.signals.SignalGroup;
import dotrank.runtime.internal.signals.SignalSet;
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
import java.util.function.Predicate;

/**
 * Writes what the model sees as flat big-endian arrays for {@code dotrank-train}. They are a cache
 * that is rebuilt from the examples, so their layout is no promise.
 */
final class ArrayWriter implements Closeable {
  /** One candidate that is kept, and the log of how many it stands for. */
  record Row(int candidate, float logWeight) {}

  private final Path folder;
  private final Map<String, Integer> spellings = new LinkedHashMap<>();
  private final List<DataOutputStream> streams = new ArrayList<>();
  private final DataOutputStream tokens;
  private final DataOutputStream dots;
  private final DataOutputStream candidates;
  private final DataOutputStream weights;
  private final DataOutputStream signals;
  private int fileStart;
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

  /** Writes the file's first {@code end} tokens. */
  void startFile(ParsedFile file, int end) throws IOException {
    fileStart = tokenCount;
    int left = end;
    for (ParsedChunk chunk : file.chunks()) {
      for (int token = 0; token < chunk.tokens().size() && left > 0; token++, left--) {
        tokens.writeInt(idOf(chunk.tokens().spelling(token)));
      }
    }
    tokenCount += end;
  }

  /** {@code target} is the wanted member's place among the rows, or -1 if it is none of them. */
  void addDot(ReplayedDot dot, int target, ModelInput input, List<Row> rows) throws IOException {
    int position = fileStart + dot.token;
    int member = idOf(dot.member());
    CandidateList list = input.candidates();
    int open = list.open() ? 1 : 0;
    int offered = target < 0 || list.isGuess(rows.get(target).candidate()) ? 0 : 1;
    for (int value : new int[] {fileStart, position, rows.size(), target, open, offered, member}) {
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
  void finish() throws IOException {
    close();
    Map<String, List<String>> groups = new LinkedHashMap<>();
    for (SignalGroup group : SignalGroup.values()) {
      groups.put(group.id(), signalNames(signal -> signal.group() == group));
    }
    Map<String, Object> description = new LinkedHashMap<>();
    description.put("signals", signalNames(signal -> true));
    description.put("signalGroups", groups);
    description.put("signalsFromOccurrences", signalNames(Signal::readsOccurrences));
    description.put("cues", Cues.NAMES);
    description.put("spellings", spellings.keySet());
    Files.writeString(folder.resolve("arrays.json"), new Gson().toJson(description));
  }

  private static List<String> signalNames(Predicate<Signal> test) {
    return SignalSet.ALL.signals().stream().filter(test).map(Signal::name).toList();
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
