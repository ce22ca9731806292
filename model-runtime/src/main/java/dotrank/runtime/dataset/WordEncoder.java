package dotrank.runtime.dataset;

import com.carrotsearch.hppc.IntHashSet;
import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.dataset.WordLabels.Label;
import dotrank.runtime.internal.candidates.NameItem;
import dotrank.runtime.internal.context.IncrementalParser;
import dotrank.runtime.internal.context.NameContext;
import dotrank.runtime.internal.context.ParsedFile;
import dotrank.runtime.internal.index.ProjectView;
import dotrank.runtime.internal.index.UsageTable;
import dotrank.runtime.internal.signals.ItemSignalSet;
import dotrank.runtime.internal.signals.NamePlace;
import dotrank.runtime.internal.signals.NameShortlist;
import dotrank.runtime.internal.syntax.TokenKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/**
 * Sends one file's labelled words through the code that serves, and writes what the model would
 * see. For training it varies them as real use varies. None of the shares is tuned.
 */
final class WordEncoder {
  /** As many as a model may read. */
  static final int CONTEXT_TOKENS = 16;

  /** The share of imports that are written after the code that needs them. */
  private static final double IMPORTED_LATER = 0.15;

  /**
   * The share of words that are also encoded with no letter typed. pyrefly offers nothing then, so
   * their list is made of all that it offered in the file.
   */
  private static final double WITHOUT_LETTERS = 0.12;

  /** What all files of a project share. */
  record Shared(UsageTable usage, boolean measuring, ArrayWriter out) {}

  /** A file that has a word's text before it, and where the text that is not yet typed ends. */
  record Unfinished(ParsedFile file, int end, String closers) {}

  private final Shared shared;
  private final ProjectView project;
  private final WordLabels labels;
  private final UnwrittenNames unwritten;
  private final List<AnalyzerItem> allInScope;
  private final Random random;

  WordEncoder(
      Shared shared, ProjectView project, ProjectReplay.File file, IntHashSet newToProject) {
    this.shared = shared;
    this.project = project;
    this.labels = file.example().words();
    this.unwritten = new UnwrittenNames(file.parsed(), newToProject);
    this.random = new Random(file.example().text().hashCode());
    List<Integer> imports =
        ReplayedWord.namesIn(file.example().text(), file.parsed()).stream()
            .filter(word -> word.use().slot().isInImport())
            .map(ReplayedWord::offset)
            .toList();
    this.allInScope =
        labels.labels().stream()
            .filter(label -> !imports.contains(label.word().at()))
            .flatMap(label -> label.list().stream())
            .distinct()
            .map(labels.items()::get)
            .filter(item -> !item.keywordArgument() && item.importedFrom().isEmpty())
            .filter(item -> !item.name().contains("."))
            .toList();
  }

  void encode(ReplayedWord word, Label label, Unfinished usual) throws IOException {
    boolean inImport = word.use().slot().isInImport();
    boolean later = inImport && !shared.measuring && random.nextDouble() < IMPORTED_LATER;
    Optional<MissingImport> missing = word.missingImport().filter(any -> label.word().unimported());
    Unfinished text = later ? withoutRestOfLine(word.cut) : usual;
    ParsedFile file = missing.map(each -> without(each, text.file, word.cut)).orElse(text.file);
    Optional<NameContext> bare =
        NameContext.replacing(
            file, word.offset(), Math.max(word.offset(), text.end), text.closers + "\n", "");
    if (bare.isEmpty()) {
      return;
    }
    List<AnalyzerItem> offered = labels.offeredAt(label);
    int letters = label.word().letters();
    write(bare.get().withPrefix(word.name().substring(0, letters)), offered, word, missing);
    if (!shared.measuring
        && letters == 1
        && !inImport
        && missing.isEmpty()
        && random.nextDouble() < WITHOUT_LETTERS) {
      write(bare.get(), widened(offered), word, missing);
    }
  }

  private List<AnalyzerItem> widened(List<AnalyzerItem> offered) {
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
      NameContext context,
      List<AnalyzerItem> listed,
      ReplayedWord word,
      Optional<MissingImport> missing)
      throws IOException {
    if (listed.isEmpty()) {
      return;
    }
    NamePlace place = new NamePlace(context, project, shared.usage);
    List<AnalyzerItem> offered = unwritten.removedFrom(listed, place);
    NameShortlist shortlist =
        NameShortlist.of(place, offered.stream().map(WordEncoder::itemOf).toList());
    List<Boolean> wanted =
        offered.stream()
            .map(
                item ->
                    missing
                        .map(each -> each.isAddedBy(item))
                        .orElseGet(() -> word.isWrittenBy(item)))
            .toList();
    int target =
        shortlist.scored().stream().map(each -> wanted.get(each.index())).toList().indexOf(true);
    if (!shortlist.scored().isEmpty()) {
      shared.out.addWord(
          place.lastTokens(CONTEXT_TOKENS),
          place.cues(),
          shortlist.names(),
          ItemSignalSet.ALL.compute(shortlist.scored()),
          new ArrayWriter.Wanted(word.name(), target, wanted.contains(true)));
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

  private static NameItem itemOf(AnalyzerItem item) {
    return new NameItem(
        item.name(),
        item.kind(),
        item.deprecated(),
        item.reExported(),
        item.keywordArgument(),
        item.importedFrom());
  }
}
