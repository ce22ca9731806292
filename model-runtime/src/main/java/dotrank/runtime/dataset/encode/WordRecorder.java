package dotrank.runtime.dataset.encode;

import com.carrotsearch.hppc.IntHashSet;
import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.dataset.AddedWord;
import dotrank.runtime.dataset.Hunk;
import dotrank.runtime.dataset.MissingImport;
import dotrank.runtime.dataset.ReplayedWord;
import dotrank.runtime.dataset.TextCut;
import dotrank.runtime.dataset.WordLabels;
import dotrank.runtime.dataset.WordLabels.Label;
import dotrank.runtime.internal.context.NameContext;
import dotrank.runtime.internal.corpus.UsageTable;
import dotrank.runtime.internal.name.NamePlace;
import dotrank.runtime.internal.name.NameTask;
import dotrank.runtime.internal.parser.IncrementalParser;
import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.pipeline.ModelInput;
import dotrank.runtime.internal.pipeline.Pipeline;
import dotrank.runtime.internal.project.ProjectView;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.task.CandidateList;
import dotrank.runtime.internal.task.NameCache;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Records the words that are no members. For training it varies them as real use varies. None of
 * the shares is tuned.
 */
final class WordRecorder implements Recorder {
  /** As many as a model may read. */
  private static final int CONTEXT_TOKENS = 16;

  /** The share of imports that are written after the code that needs them. */
  private static final double IMPORTED_LATER = 0.15;

  /**
   * The share of words that are also encoded with no letter typed. pyrefly offers nothing then, so
   * their list is made of all that it offered in the file.
   */
  private static final double WITHOUT_LETTERS = 0.12;

  /** A file that has a word's text before it, and where the text that is not yet typed ends. */
  private record Unfinished(ParsedFile file, int end, String closers) {}

  /** What the words of one file share. */
  private record InFile(
      ProjectView project,
      WordLabels labels,
      UnwrittenNames unwritten,
      List<AnalyzerItem> allInScope,
      Random random) {}

  private final UsageTable usage;
  private final boolean measuring;
  private final ArrayWriter out;

  WordRecorder(UsageTable usage, boolean measuring, ArrayWriter out) {
    this.usage = usage;
    this.measuring = measuring;
    this.out = out;
  }

  @Override
  public void record(
      ProjectReplay.File file, Rest rest, ProjectView project, IntHashSet newToProject)
      throws IOException {
    WordLabels labels = file.example().words();
    if (labels.labels().isEmpty()) {
      return;
    }
    String text = file.example().text();
    Map<Integer, ReplayedWord> words = new HashMap<>();
    ReplayedWord.namesIn(text, file.parsed()).forEach(word -> words.put(word.offset(), word));
    boolean edited = rest == Rest.UNEDITED && !file.example().textBefore().isEmpty();
    Map<Integer, AddedWord> added = edited ? file.added() : Map.of();
    var unwritten = new UnwrittenNames(file.parsed(), newToProject);
    var shared =
        new InFile(
            project, labels, unwritten, allInScope(labels, words), new Random(text.hashCode()));
    for (Label label : labels.labels()) {
      ReplayedWord word = words.get(label.word().at());
      AddedWord inEdit = added.get(label.word().at());
      if (word != null && inEdit != null) {
        Hunk hunk = inEdit.hunk;
        String closers = word.cut.closersBefore(hunk.end);
        record(
            shared, word, label, new Unfinished(hunk.finished(file.parsed()), hunk.end, closers));
      } else if (word != null && !edited) {
        int end = rest == Rest.FINISHED ? word.cut.end() : text.length();
        String closers = word.cut.closersBefore(Integer.MAX_VALUE);
        record(shared, word, label, new Unfinished(file.parsed(), end, closers));
      }
    }
  }

  private static List<AnalyzerItem> allInScope(
      WordLabels labels, Map<Integer, ReplayedWord> words) {
    return labels.labels().stream()
        .filter(
            label ->
                Stream.ofNullable(words.get(label.word().at()))
                    .noneMatch(word -> word.use().slot().isInImport()))
        .flatMap(label -> label.list().stream())
        .distinct()
        .map(labels.items()::get)
        .filter(item -> !item.keywordArgument() && item.importedFrom().isEmpty())
        .filter(item -> !item.name().contains("."))
        .toList();
  }

  private void record(InFile in, ReplayedWord word, Label label, Unfinished usual)
      throws IOException {
    boolean inImport = word.use().slot().isInImport();
    boolean later = inImport && !measuring && in.random.nextDouble() < IMPORTED_LATER;
    Optional<MissingImport> missing = word.missingImport().filter(any -> label.word().unimported());
    Unfinished text = later ? withoutRestOfLine(word.cut) : usual;
    ParsedFile file = missing.map(each -> without(each, text.file, word.cut)).orElse(text.file);
    Optional<NameContext> bare =
        NameContext.replacing(
            file, word.offset(), Math.max(word.offset(), text.end), text.closers + "\n", "");
    if (bare.isEmpty()) {
      return;
    }
    List<AnalyzerItem> offered = in.labels.offeredAt(label);
    int letters = label.word().letters();
    write(in, bare.get().withPrefix(word.name().substring(0, letters)), offered, word, missing);
    if (!measuring
        && letters == 1
        && !inImport
        && missing.isEmpty()
        && in.random.nextDouble() < WITHOUT_LETTERS) {
      write(in, bare.get(), widened(offered, in.allInScope), word, missing);
    }
  }

  private static List<AnalyzerItem> widened(
      List<AnalyzerItem> offered, List<AnalyzerItem> allInScope) {
    List<AnalyzerItem> all = new ArrayList<>(allInScope);
    offered.stream().filter(AnalyzerItem::keywordArgument).forEach(all::add);
    all.sort(Comparator.comparing(item -> item.name() + (item.keywordArgument() ? "=" : "")));
    List<AnalyzerItem> distinct = new ArrayList<>();
    for (AnalyzerItem item : all) {
      AnalyzerItem last = distinct.isEmpty() ? null : distinct.get(distinct.size() - 1);
      if (last == null || !last.name().equals(item.name()) || item.keywordArgument()) {
        distinct.add(item);
      }
    }
    return distinct;
  }

  private void write(
      InFile in,
      NameContext context,
      List<AnalyzerItem> listed,
      ReplayedWord word,
      Optional<MissingImport> missing)
      throws IOException {
    if (listed.isEmpty()) {
      return;
    }
    NamePlace place = new NamePlace(context, in.project, usage);
    List<AnalyzerItem> offered = in.unwritten.removedFrom(listed, place);
    Predicate<AnalyzerItem> isWanted =
        item -> missing.map(each -> each.isAddedBy(item)).orElseGet(() -> word.isWrittenBy(item));
    ModelInput<?> input =
        Pipeline.inputFor(
            new NameTask(place, NameTask.SIGNALS), Recorder.namesOf(offered, NameCache.NONE));
    CandidateList rows = input.candidates();
    int target =
        IntStream.range(0, rows.size())
            .filter(
                row ->
                    rows.isGuess(row)
                        ? rows.nameOf(row).text().equals(word.name())
                        : isWanted.test(offered.get(rows.itemOf(row))))
            .findFirst()
            .orElse(-1);
    if (rows.size() > 0) {
      // Its tokens are a file of their own.
      int start = out.addTokens(place.lastTokens(CONTEXT_TOKENS));
      var wanted = new ArrayWriter.Wanted(word.name(), target, offered.stream().anyMatch(isWanted));
      out.addExample(start, start + CONTEXT_TOKENS - 1, wanted, input, ArrayWriter.Row.all(input));
    }
  }

  private static Unfinished withoutRestOfLine(TextCut cut) {
    int last = cut.token();
    while (cut.tokens().kind(last) != TokenKind.NEWLINE) {
      last++;
    }
    int end = cut.parsed().start(cut.chunk()) + cut.tokens().end(last);
    return new Unfinished(cut.parsed(), end, cut.closersBefore(end));
  }

  private static ParsedFile without(MissingImport missing, ParsedFile file, TextCut cut) {
    return IncrementalParser.of(file)
        .replace(missing.start(), missing.end(), missing.blanks(cut.text()))
        .parse();
  }

  @Override
  public IntStream declaredIn(ParsedFile file) {
    return globalsIn(file).filter(use -> use.role() != NameRole.IMPORTED).mapToInt(NameUse::hash);
  }

  @Override
  public IntStream knownIn(ParsedFile file) {
    return globalsIn(file).mapToInt(NameUse::hash);
  }

  private static Stream<NameUse> globalsIn(ParsedFile file) {
    return file.chunks().stream().flatMap(chunk -> chunk.names().globals().stream());
  }

  @Override
  public boolean growsProjects() {
    return false;
  }

  @Override
  public void finish() throws IOException {
    out.finish(NameTask.SIGNALS, NamePlace.CUES);
  }
}
