package dotrank.runtime.dataset;

import dotrank.runtime.internal.parser.NameSlot;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Takes the lines of a finished text apart into their words. */
final class LineScanner {
  private static final Pattern WORD =
      Pattern.compile("[\\w&&\\D]\\w*", Pattern.UNICODE_CHARACTER_CLASS);
  private static final Pattern OPENING = Pattern.compile("[A-Za-z]*('{3}|\"{3}|['\"])");
  private static final Set<TokenKind> LAYOUT =
      EnumSet.of(TokenKind.NEWLINE, TokenKind.INDENT, TokenKind.DEDENT);

  private record Token(int chunk, int index, int start, int end) {}

  private final String text;
  private final ParsedFile parsed;
  private final NavigableMap<Integer, Token> tokens = new TreeMap<>();
  private final Map<Integer, ReplayedWord> words = new HashMap<>();

  LineScanner(String text) {
    this.text = text;
    this.parsed = ParsedFile.of(text);
    ReplayedWord.namesIn(text, parsed).forEach(word -> words.put(word.offset(), word));
    ReplayedDot.allIn(text, parsed).forEach(dot -> words.put(dot.offset(), ReplayedWord.of(dot)));
    for (int chunk = 0; chunk < parsed.chunks().size(); chunk++) {
      Tokens own = parsed.chunks().get(chunk).tokens();
      for (int index = 0; index < own.size(); index++) {
        int start = parsed.start(chunk) + own.start(index);
        if (!LAYOUT.contains(own.kind(index))) {
          tokens.put(start, new Token(chunk, index, start, parsed.start(chunk) + own.end(index)));
        }
      }
    }
  }

  /**
   * The line between these offsets, unless it has no code, or a docstring or part of a long string.
   */
  Optional<AddedLine> between(int start, int end, Hunk hunk) {
    NavigableMap<Integer, Token> own = tokens.subMap(start, true, end, false);
    Map.Entry<Integer, Token> before = tokens.lowerEntry(start);
    if (own.isEmpty() || (before != null && before.getValue().end > start)) {
      return Optional.empty();
    }
    Token last = own.lastEntry().getValue();
    String code = text.substring(own.firstKey(), last.end);
    if (code.contains("\n") || isDocstring(last)) {
      return Optional.empty();
    }
    List<AddedLine.Word> found = new ArrayList<>();
    own.values().forEach(token -> addWords(token, hunk, found));
    Map<Boolean, List<AddedLine.Word>> empty =
        found.stream().collect(Collectors.partitioningBy(word -> word.name().isEmpty()));
    int offset = own.firstKey();
    return Optional.of(
        new AddedLine(
            offset,
            code,
            empty.getOrDefault(false, List.of()),
            empty.getOrDefault(true, List.of()),
            length -> closersAt(offset + length, hunk),
            () -> text.substring(0, offset),
            hunk::below));
  }

  private String closersAt(int offset, Hunk hunk) {
    Token token = Objects.requireNonNull(tokens.floorEntry(offset)).getValue();
    Tokens own = parsed.chunks().get(token.chunk).tokens();
    Matcher opening = OPENING.matcher(text).region(token.start, token.end);
    boolean inString =
        own.kind(token.index) == TokenKind.STRING
            && opening.lookingAt()
            && offset >= opening.end()
            && offset < token.end;
    int next = token.index + (offset < token.end ? 0 : 1);
    return (inString ? opening.group(1) : "")
        + TextCut.closersAt(parsed, token.chunk, next, hunk.end);
  }

  private boolean isDocstring(Token token) {
    Tokens own = parsed.chunks().get(token.chunk).tokens();
    return own.kind(token.index) == TokenKind.STRING
        && LAYOUT.contains(own.kind(token.index - 1))
        && LAYOUT.contains(own.kind(token.index + 1));
  }

  private void addWords(Token token, Hunk hunk, List<AddedLine.Word> found) {
    Tokens own = parsed.chunks().get(token.chunk).tokens();
    TokenKind kind = own.kind(token.index);
    if (kind == TokenKind.NAME) {
      found.add(
          word(
              partAt(token.start),
              token,
              token.start,
              token.end,
              own.is(token.index - 1, '.'),
              "",
              hunk));
    } else if (kind == TokenKind.STRING || kind == TokenKind.FSTRING_MIDDLE) {
      Matcher opening = OPENING.matcher(text).region(token.start, token.end);
      boolean plain = kind == TokenKind.STRING && opening.lookingAt();
      int content = plain ? opening.end() : token.start;
      boolean opens = plain || own.kind(token.index - 1) == TokenKind.FSTRING_START;
      if (plain && !WORD.matcher(text).region(content, token.end).lookingAt()) {
        found.add(
            word(
                AddedLine.Part.WORDS_IN_STRINGS,
                token,
                content,
                content,
                true,
                opening.group(1),
                hunk));
      }
      for (Matcher word = WORD.matcher(text).region(content, token.end); word.find(); ) {
        // The letter of an escape is no part of the word after it.
        int start = word.start() + (text.charAt(word.start() - 1) == '\\' ? 1 : 0);
        if (start < word.end()) {
          found.add(
              word(
                  AddedLine.Part.WORDS_IN_STRINGS,
                  token,
                  start,
                  word.end(),
                  opens && start == content,
                  plain ? opening.group(1) : "",
                  hunk));
        }
      }
    }
  }

  private AddedLine.Word word(
      AddedLine.Part part,
      Token token,
      int start,
      int end,
      boolean afterTrigger,
      String quote,
      Hunk hunk) {
    return new AddedLine.Word(
        part,
        text.substring(start, end),
        start,
        afterTrigger,
        () ->
            text.substring(0, start)
                + quote
                + TextCut.closersAt(parsed, token.chunk, token.index, hunk.end)
                + hunk.below());
  }

  private AddedLine.Part partAt(int offset) {
    ReplayedWord word = words.get(offset);
    if (word == null) {
      return AddedLine.Part.KEYWORDS; // The if of 1if x else 2.
    }
    return switch (word.category()) {
      case MEMBER -> AddedLine.Part.MEMBERS;
      case KEYWORD -> AddedLine.Part.KEYWORDS;
      case STRING, PROSE -> AddedLine.Part.WORDS_IN_STRINGS;
      case DEFINITION -> AddedLine.Part.NAMES_BEING_DEFINED;
      case KEYWORD_ARGUMENT -> AddedLine.Part.KEYWORD_ARGUMENTS;
      case NAME ->
          word.use().role().binds() ? AddedLine.Part.NAMES_BEING_DEFINED : AddedLine.Part.NAMES;
      case IMPORTED_NAME ->
          word.use().slot() == NameSlot.MODULE
              ? AddedLine.Part.NAMES_BEING_DEFINED
              : AddedLine.Part.IMPORTED_NAMES;
    };
  }
}
