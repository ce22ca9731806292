package dotrank.runtime.internal.replay;

import static java.util.Objects.requireNonNull;

import dotrank.runtime.Candidate;
import dotrank.runtime.internal.code.Outline;
import dotrank.runtime.internal.index.Location;
import dotrank.runtime.internal.index.UseIndex;
import dotrank.runtime.internal.replay.ArrayWriter.Row;
import dotrank.runtime.internal.signals.Cues;
import dotrank.runtime.internal.signals.Cursor;
import dotrank.runtime.internal.signals.GuessPool;
import dotrank.runtime.internal.signals.Name;
import dotrank.runtime.internal.signals.Sheet;
import dotrank.runtime.internal.signals.Signals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns a project's examples into arrays, through the code that serves. Cut examples are for
 * measuring: they keep every candidate. Whole-file examples are for training: they keep a sample,
 * and some are varied as real use varies.
 */
public final class Encoder {
  /** The share of files seen without their project, so that a lone file ranks well. */
  private static final double LONE = 0.1;

  /** The share of lists narrowed to the member's first letter, as at {@code obj.p}. */
  private static final double NARROWED = 0.04;

  private static final List<Integer> DEFINING =
      Stream.of("file.assigned", "file.defined", "project.assigned", "project.defined")
          .map(Signals.NAMES::indexOf)
          .toList();

  private final Map<String, List<String>> usual;
  private final Set<String> common;
  private final boolean cut;
  private final ArrayWriter out;
  private final UseIndex project = new UseIndex();

  private Encoder(Map<String, List<String>> usual, boolean cut, ArrayWriter out) {
    this.usual = usual;
    this.common = usual.values().stream().flatMap(List::stream).collect(Collectors.toSet());
    this.cut = cut;
    this.out = out;
  }

  /** {@code usual} is the table of common members that the model will guess from. */
  public static void encode(ExampleFolder examples, Map<String, List<String>> usual, Path target)
      throws IOException {
    ExampleFolder.Contents contents = examples.completeContents();
    try (ArrayWriter out = new ArrayWriter(target)) {
      Encoder encoder = new Encoder(usual, contents.cut(), out);
      List<String> labelled = new ArrayList<>();
      for (String path : contents.files()) {
        ExampleFile file = examples.read(path);
        encoder.project.put(Location.of(Path.of(path)), Outline.of(file.text()));
        if (!file.dots().isEmpty()) {
          labelled.add(path);
        }
      }
      for (String path : labelled) {
        encoder.encode(examples.read(path));
      }
      out.finish();
    }
  }

  private void encode(ExampleFile file) throws IOException {
    Map<Integer, Integer> listAt = file.listsByOffset();
    List<Access> accesses =
        Access.allIn(file.text()).stream()
            .filter(access -> listAt.containsKey(access.offset()))
            .toList();
    if (accesses.isEmpty()) {
      return;
    }
    Access last = accesses.get(accesses.size() - 1);
    out.startFile(last.outline, last.token + 1);
    List<List<Name>> lists = file.lists().stream().map(Encoder::names).toList();
    Random random = new Random(file.text().hashCode());
    UseIndex index = !cut && random.nextDouble() < LONE ? new UseIndex() : project;
    Location location = Location.of(Path.of(file.path()));
    for (Access access : accesses) {
      Cursor cursor = cut ? access.asTyped(index, location) : access.inWholeFile(index, location);
      encode(access, cursor, lists.get(requireNonNull(listAt.get(access.offset()))), random);
    }
  }

  private void encode(Access access, Cursor cursor, List<Name> offered, Random random)
      throws IOException {
    String member = access.member();
    boolean guessing = offered.isEmpty();
    int typed = !cut && random.nextDouble() < NARROWED ? 1 : 0;
    List<Name> names =
        guessing
            ? GuessPool.of(
                cursor,
                receiver -> usual.getOrDefault(receiver, List.of()),
                name -> name.regionMatches(true, 0, member, 0, typed))
            : offered.stream()
                .filter(name -> name.text().regionMatches(true, 0, member, 0, typed))
                .toList();
    int target =
        IntStream.range(0, names.size())
            .filter(i -> names.get(i).text().equals(member))
            .findFirst()
            .orElse(-1);
    if (names.isEmpty() || (target < 0 && !guessing)) {
      return;
    }
    Sheet sheet = Signals.of(cursor, names, guessing);
    List<String> cues = Cues.of(cursor, guessing ? List.of() : names);
    if (cut) {
      List<Row> rows = IntStream.range(0, names.size()).mapToObj(i -> new Row(i, 0)).toList();
      out.addDot(access, target, guessing, cues, names, sheet, rows);
    } else if (guessing || !leaked(access, sheet, target)) {
      List<Row> rows = Rivals.sample(names, sheet, target, common, random);
      out.addDot(access, target < 0 ? -1 : 0, guessing, cues, names, sheet, rows);
    }
  }

  /** At the first {@code self.x = ...} the analyzer offers x only because it saw the whole file. */
  private static boolean leaked(Access access, Sheet sheet, int target) {
    return DEFINING.stream().allMatch(column -> sheet.value(target, column) == 0)
        && access.isAssignedOnSelf();
  }

  private static List<Name> names(List<Candidate> list) {
    return list.stream().map(candidate -> new Name(candidate.name(), candidate.kind())).toList();
  }
}
