package dotrank.runtime.dataset;

import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.dataset.WordLabels.Question;
import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.parser.NameSlot;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;
import dotrank.runtime.internal.task.PrefixMatch;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One text in which an analyzer can be asked at many words. It must not see a word whole, because
 * it would filter by it, and cutting the words in place would break the code around the others. So
 * each gets a probe: a copy of its line as far as it was typed, put above that line.
 */
public final class ProbedText {
  /** In characters. A word that stands later in its logical line is too costly to probe. */
  private static final int LONGEST_PROBE = 1500;

  private static final Set<String> HEADERS =
      Set.of("if", "elif", "while", "for", "with", "except", "def", "class", "async");
  private static final Set<String> CLAUSES = Set.of("elif", "else", "except", "finally");

  /** After these the analyzer would take the code below for unreachable. */
  private static final Set<String> EXITS = Set.of("return", "raise", "assert");

  private record Probe(ReplayedWord word, String letters, int cursor) {}

  private final StringBuilder text = new StringBuilder();
  private final List<Probe> probes = new ArrayList<>();

  /** The names that only a probe binds. */
  private final Set<String> artefacts = new HashSet<>();

  /**
   * The questions are in the order of the text, and each is at a word that it {@link #canProbe}.
   */
  public ProbedText(String finished, List<Question> questions) {
    List<ReplayedWord> all = ReplayedWord.namesIn(finished, ParsedFile.of(finished));
    Map<Integer, ReplayedWord> words =
        all.stream().collect(Collectors.toMap(ReplayedWord::offset, word -> word));
    String source = finished;
    for (Question question : questions) {
      if (question.unimported()) {
        ReplayedWord word = Objects.requireNonNull(words.get(question.at()));
        source = word.missingImport().orElseThrow().removedFrom(source);
      }
    }
    int copied = 0;
    for (Question question : questions) {
      ReplayedWord word = Objects.requireNonNull(words.get(question.at()));
      int line = startOfLine(word.cut, firstOfLine(word.cut.tokens(), word.cut.token()));
      text.append(source, copied, line);
      copied = line;
      addProbe(word, word.name().substring(0, question.letters()));
    }
    text.append(source, copied, source.length());
    all.forEach(word -> artefacts.remove(word.name()));
  }

  public static boolean canProbe(ReplayedWord word) {
    TextCut cut = word.cut;
    int first = Math.max(0, cut.token() - LONGEST_PROBE);
    return word.dot().isEmpty()
        && word.use().statement() >= first
        && cut.offset() - startOfLine(cut, firstOfLine(cut.tokens(), word.use().statement()))
            <= LONGEST_PROBE;
  }

  public String text() {
    return text.toString();
  }

  /** Where to ask for the question with this index. */
  public int cursor(int question) {
    return probes.get(question).cursor;
  }

  /** The part of the analyzer's answer that is worth storing. */
  public List<AnalyzerItem> kept(int question, List<AnalyzerItem> answer) {
    Probe probe = probes.get(question);
    boolean inImport = probe.word.use().slot().isInImport();
    return answer.stream()
        .filter(item -> PrefixMatch.of(item.name(), probe.letters) != PrefixMatch.NONE)
        .filter(item -> inImport || item.keywordArgument() || !artefacts.contains(item.name()))
        .toList();
  }

  private void addProbe(ReplayedWord word, String letters) {
    TextCut cut = word.cut;
    Tokens tokens = cut.tokens();
    int first = firstOfLine(tokens, cut.token());
    String opening = first == cut.token() ? "" : tokens.text(first);
    // A line between a block and its else would part them, so that probe ends the block instead.
    boolean inBlockAbove = first == cut.token() && CLAUSES.contains(word.name());
    text.append(indentation(cut, inBlockAbove ? firstOfLineBefore(tokens, first) : first))
        .append(EXITS.contains(opening) ? "if __name__: " : "")
        .append(cut.text(), offsetOf(cut, first), cut.offset())
        .append(letters);
    probes.add(new Probe(word, letters, text.length()));
    text.append(cut.closersBefore(Integer.MAX_VALUE))
        .append(word.use().role() == NameRole.FUNCTION ? "()" : "")
        .append(HEADERS.contains(opening) && word.use().statement() == first ? ": pass\n" : "\n");
    if (word.use().slot().isInImport() || word.use().slot() == NameSlot.COINED) {
      artefacts.add(letters);
    }
  }

  private static int firstOfLine(Tokens tokens, int token) {
    int first = token;
    while (!separatesLines(tokens, first - 1)) {
      first--;
    }
    return first;
  }

  private static int firstOfLineBefore(Tokens tokens, int first) {
    int last = first - 1;
    while (last >= 0 && separatesLines(tokens, last)) {
      last--;
    }
    return last < 0 ? first : firstOfLine(tokens, last);
  }

  private static boolean separatesLines(Tokens tokens, int token) {
    TokenKind kind = tokens.kind(token);
    return kind == TokenKind.NEWLINE || kind == TokenKind.INDENT || kind == TokenKind.DEDENT;
  }

  private static String indentation(TextCut cut, int first) {
    return cut.text().substring(startOfLine(cut, first), offsetOf(cut, first));
  }

  private static int startOfLine(TextCut cut, int first) {
    int start = offsetOf(cut, first);
    while (start > 0 && " \t".indexOf(cut.text().charAt(start - 1)) >= 0) {
      start--;
    }
    return start;
  }

  private static int offsetOf(TextCut cut, int token) {
    return cut.parsed().start(cut.chunk()) + cut.tokens().start(token);
  }
}
