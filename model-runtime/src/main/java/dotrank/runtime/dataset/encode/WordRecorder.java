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
import dotrank.runtime.internal.parser.ChunkNames;
import dotrank.runtime.internal.parser.IncrementalParser;
import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.pipeline.ModelInput;
import dotrank.runtime.internal.pipeline.Pipeline;
import dotrank.runtime.internal.project.ProjectView;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.task.CandidateList;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.NameCache;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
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

  /** The share of words with capitals that are typed without. */
  private static final double IN_LOWER_CASE = 0.15;

  /** The share of a comprehension's first words that are written after its {@code for}. */
  private static final double ELEMENT_LAST = 0.5;

  /** The share of lists in which some names are marked as deprecated. */
  private static final double WITH_DEPRECATED = 0.05;

  /** A file that has a word's text before it, and where the text that is not yet typed ends. */
  private record Unfinished(ParsedFile file, int end, String closers) {}

  /** What the words of one file share. */
  private record InFile(
      ProjectView project, WordLabels labels, UnwrittenNames unwritten, Random random) {}

  private final UsageTable usage;
  private final boolean guesses;
  private final boolean measuring;
  private final ArrayWriter out;

  WordRecorder(UsageTable usage, boolean guesses, boolean measuring, ArrayWriter out) {
    this.guesses = guesses;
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
    var shared = new InFile(project, labels, unwritten, new Random(text.hashCode()));
    for (Label label : labels.labels()) {
      ReplayedWord word = words.get(label.word().at());
      AddedWord inEdit = added.get(label.word().at());
      if (word != null && inEdit != null) {
        Hunk hunk = inEdit.hunk;
        String closers = word.cut.bracketsBefore(hunk.end);
        record(
            shared, word, label, new Unfinished(hunk.finished(file.parsed()), hunk.end, closers));
      } else if (word != null && !edited) {
        int end = rest == Rest.FINISHED ? word.cut.end() : text.length();
        String closers = word.cut.bracketsBefore(Integer.MAX_VALUE);
        record(shared, word, label, new Unfinished(file.parsed(), end, closers));
      }
    }
  }

  private void record(InFile in, ReplayedWord word, Label label, Unfinished usual)
      throws IOException {
    boolean inImport = word.use().slot().isInImport();
    boolean importedLater = inImport && !measuring && in.random.nextDouble() < IMPORTED_LATER;
    Optional<MissingImport> missing = word.missingImport().filter(any -> label.word().unimported());
    Unfinished text = importedLater ? withoutRestOfLine(word.cut) : usual;
    ParsedFile file = missing.map(each -> without(each, text.file, word.cut)).orElse(text.file);
    List<AnalyzerItem> offered = in.labels.offeredAt(label);
    String rest = text.closers + "\n";
    List<String> later = guesses && !measuring ? variablesAfter(word) : List.of();
    if (!later.isEmpty()
        && in.random.nextDouble() < ELEMENT_LAST
        && endOfLine(word.cut) <= text.end) {
      rest = word.cut.text().substring(word.offset() + word.name().length(), endOfLine(word.cut));
      offered = offered.isEmpty() ? offered : with(later, offered);
    }
    boolean quoted = word.isQuoted();
    String typed = word.name().substring(0, label.word().letters());
    if (guesses && !measuring && missing.isEmpty() && in.random.nextDouble() < IN_LOWER_CASE) {
      typed = typed.toLowerCase(Locale.ROOT);
    }
    int start = word.cut.tokenStart();
    Optional<NameContext> context =
        NameContext.replacing(file, start, Math.max(start, text.end), rest, typed)
            .flatMap(bare -> quoted ? bare.inQuotes() : Optional.of(bare));
    if (context.isPresent() && (guesses || !(quoted || context.get().coins()))) {
      write(in, context.get(), offered, word, missing);
    }
  }

  /** The variables of a comprehension that a name's statement binds further on. */
  private static List<String> variablesAfter(ReplayedWord word) {
    if (word.category() != ReplayedWord.Category.NAME) {
      return List.of();
    }
    ChunkNames names = word.cut.parsed().chunks().get(word.cut.chunk()).names();
    return names.uses().subList(names.countBefore(word.cut.token()), names.uses().size()).stream()
        .takeWhile(use -> use.statement() == word.use().statement())
        .filter(use -> use.role() == NameRole.TEMPORARY)
        .filter(use -> word.cut.tokens().hash(use.token() - 1) != Keywords.LAMBDA)
        .map(use -> word.cut.tokens().text(use.token()))
        .toList();
  }

  /** The analyzer saw the line without them. Each goes where the alphabet has it. */
  private static List<AnalyzerItem> with(List<String> variables, List<AnalyzerItem> offered) {
    List<AnalyzerItem> all = new ArrayList<>(offered);
    for (String name : variables) {
      if (all.stream()
          .noneMatch(item -> item.name().equals(name) && item.importedFrom().isEmpty())) {
        long before = all.stream().takeWhile(item -> item.name().compareTo(name) < 0).count();
        all.add((int) before, new AnalyzerItem(name, 0, false, false));
      }
    }
    return all;
  }

  private void write(
      InFile in,
      NameContext context,
      List<AnalyzerItem> listed,
      ReplayedWord word,
      Optional<MissingImport> missing)
      throws IOException {

    NamePlace place = new NamePlace(context, in.project, usage, guesses);
    Predicate<AnalyzerItem> isWanted =
        item -> missing.map(each -> each.isAddedBy(item)).orElseGet(() -> word.isWrittenBy(item));
    List<AnalyzerItem> written = in.unwritten.removedFrom(listed, place);
    List<AnalyzerItem> offered =
        guesses && !measuring ? withAdvice(written, isWanted, place, in.random) : written;
    ModelInput<?> input =
        Pipeline.inputFor(
            new NameTask(place, NameTask.SIGNALS), Recorder.namesOf(offered, NameCache.NONE));
    CandidateList rows = input.candidates();
    int target =
        IntStream.range(0, rows.size())
            .filter(
                row ->
                    rows.isGuess(row)
                        ? isWanted.test(itemOf(rows.nameOf(row)))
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

  /**
   * The corpus has too few names that are deprecated or demoted. One is wanted only where the file
   * has chosen it.
   */
  private static List<AnalyzerItem> withAdvice(
      List<AnalyzerItem> offered,
      Predicate<AnalyzerItem> isWanted,
      NamePlace place,
      Random random) {
    Predicate<AnalyzerItem> rivals =
        item ->
            !item.keywordArgument()
                && !Keywords.isReserved(item.name())
                && (!isWanted.test(item) || place.isUsedInFile(item.name()));
    if (random.nextDouble() >= WITH_DEPRECATED) {
      return Recorder.withDemoted(offered, rivals, random);
    }
    return offered.stream()
        .map(
            item ->
                random.nextInt(3) == 0 && rivals.test(item)
                    ? new AnalyzerItem(
                        item.name(),
                        item.kind(),
                        true,
                        item.reExported(),
                        false,
                        item.importedFrom())
                    : item)
        .toList();
  }

  private static AnalyzerItem itemOf(CandidateName guess) {
    return new AnalyzerItem(
        guess.text(), 0, false, false, guess.isKeywordArgument(), guess.importedFrom());
  }

  private static Unfinished withoutRestOfLine(TextCut cut) {
    int end = endOfLine(cut);
    return new Unfinished(cut.parsed(), end, cut.bracketsBefore(end));
  }

  /** Of the logical line. */
  private static int endOfLine(TextCut cut) {
    int last = cut.token();
    while (cut.tokens().kind(last) != TokenKind.NEWLINE) {
      last++;
    }
    return cut.parsed().start(cut.chunk()) + cut.tokens().end(last);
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
