package dotrank.runtime.dataset;

import com.google.gson.Gson;
import dotrank.runtime.internal.context.ParsedChunk;
import dotrank.runtime.internal.context.ParsedFile;
import dotrank.runtime.internal.inference.ModelInput;
import dotrank.runtime.internal.signals.Cues;
import dotrank.runtime.internal.signals.ItemSignalSet;
import dotrank.runtime.internal.signals.NamePlace;
import dotrank.runtime.internal.signals.Signal;
import dotrank.runtime.internal.signals.SignalDescription;
import dotrank.runtime.internal.signals.SignalMatrix;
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

/**
 * Writes what the model sees as flat big-endian arrays for {@code dotrank-train}. They are a cache
 * that is rebuilt from the examples, so their layout is no promise.
 */
final class ArrayWriter implements Closeable {
  /** One candidate that is kept, and the log of how many it stands for. */
  record Row(int candidate, float logWeight) {}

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

  /**
   * @param target the wanted member's place among the rows, or -1 if it is none of them
   * @param isOffered whether the analyzer offers it, even if the shortlist has left it out
   */
  void addDot(ReplayedDot dot, int target, boolean isOffered, ModelInput input, List<Row> rows)
      throws IOException {
    int position = fileStart + dot.token;
    int member = idOf(dot.member());
    int open = input.candidates().open() ? 1 : 0;
    int offered = isOffered ? 1 : 0;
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

  /** A word that is no member. Its tokens are a file of their own, and its list is open. */
  void addWord(
      List<String> context,
      List<String> cues,
      List<String> names,
      SignalMatrix matrix,
      Wanted wanted)
      throws IOException {
    for (String token : context) {
      tokens.writeInt(idOf(token));
    }
    fileStart = tokenCount;
    tokenCount += context.size();
    int offered = wanted.offered ? 1 : 0;
    for (int value :
        new int[] {
          fileStart, tokenCount - 1, names.size(), wanted.row, 1, offered, idOf(wanted.name)
        }) {
      dots.writeInt(value);
    }
    for (String cue : cues) {
      dots.writeInt(idOf(cue));
    }
    for (String name : names) {
      candidates.writeInt(idOf(name));
      weights.writeFloat(0);
    }
    signals.write(matrix.values());
  }

  void finish() throws IOException {
    List<Signal> all = SignalSet.ALL.signals();
    finish(all, all.stream().filter(Signal::readsOccurrences).toList(), Cues.NAMES);
  }

  void finishWords() throws IOException {
    finish(ItemSignalSet.ALL.signals(), List.of(), NamePlace.CUES);
  }

  /** Writes the description last: a folder without one is unfinished. */
  private void finish(
      List<? extends SignalDescription> all, List<Signal> fromOccurrences, List<String> cues)
      throws IOException {
    close();
    Map<String, List<String>> groups = new LinkedHashMap<>();
    for (SignalDescription signal : all) {
      groups.computeIfAbsent(signal.group().id(), id -> new ArrayList<>()).add(signal.name());
    }
    Map<String, Object> description = new LinkedHashMap<>();
    description.put("signals", all.stream().map(SignalDescription::name).toList());
    description.put("signalGroups", groups);
    description.put("signalsFromOccurrences", fromOccurrences.stream().map(Signal::name).toList());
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
