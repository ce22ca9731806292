package dotrank.runtime.internal.name.guess;

import dotrank.runtime.internal.parser.ChunkMentions;
import dotrank.runtime.internal.parser.MentionKey;
import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.project.PackedMention;
import dotrank.runtime.internal.project.ProjectView;
import dotrank.runtime.internal.syntax.Brackets;
import dotrank.runtime.internal.syntax.Builtins;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Lexer;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** What follows a method's name where it overrides one, or is special. */
public final class OverrideSignatures {
  private static final int FILES = 4;

  private OverrideSignatures() {}

  /** From the opening bracket to the colon, on one line. Empty if it is not known. */
  public static String of(String name, WordPlace place) {
    Tokens tokens = place.context().tokens();
    NameUse use = place.use();
    if (!place.defines(NameRole.FUNCTION)
        || !use.scope().isClass()
        || tokens.kind(use.token() + 1) != TokenKind.NEWLINE) {
      return "";
    }
    if (!SpecialMethods.has(name)) {
      for (int base : place.mentions().classes().ancestors(use.scope().className().hash())) {
        String header = headerOf(name, MentionKey.METHOD_OF.of(base), place);
        if (!header.isEmpty()) {
          return onOneLine(Lexer.lex(header), place.context().file());
        }
      }
    }
    return SpecialMethods.signatureOf(name);
  }

  /** Some text that follows the name of the method, in the class with this value. */
  private static String headerOf(String name, int methods, WordPlace place) {
    int hash = MentionKey.shortened(Hashes.of(name));
    List<Supplier<String>> found = new ArrayList<>();
    for (ParsedChunk chunk : place.context().file().chunks()) {
      ChunkMentions.forEach(
          chunk,
          (key, value, token, word, position) -> {
            if (value == methods && MentionKey.shortened(word) == hash) {
              found.add(() -> chunk.tokens().source().substring(chunk.tokens().end(token)));
            }
          });
    }
    ProjectView project = place.project();
    project.mentionsAt(
        methods,
        FILES,
        (file, mention) -> {
          if (PackedMention.name(mention) == hash) {
            found.add(() -> project.textAfter(file, mention));
          }
        });
    return found.isEmpty() ? "" : found.get(0).get();
  }

  /** Without its annotations, if they name something that the open file does not have. */
  private static String onOneLine(Tokens header, ParsedFile file) {
    Brackets brackets = new Brackets(header);
    int end = 0;
    while (header.kind(end) != TokenKind.NEWLINE
        && !(header.is(end, ':') && brackets.around(end) == Tokens.NONE)) {
      end++;
    }
    if (!header.is(0, '(') || !header.is(end, ':')) {
      return "";
    }
    BitSet annotations = annotationsIn(header, brackets, end);
    Set<String> known = namesOf(file);
    boolean annotated = annotations.stream().allMatch(token -> isKnown(header, token, known));
    StringBuilder line = new StringBuilder();
    for (int token = 0; token <= end; token++) {
      boolean dropped = !annotated && annotations.get(token);
      if (!dropped
          && !(header.is(token, ',') && header.is(token + 1, ')') && brackets.around(token) == 0)) {
        boolean tight =
            !annotated
                && (annotations.get(Math.max(0, token - 1))
                    || (token > 1 && annotations.get(token - 2) && header.is(token - 1, '=')));
        line.append(!tight && isSpaced(header, token) ? " " : "").append(header.text(token));
      }
    }
    return line.indexOf("\n") < 0 ? line.toString() : "";
  }

  /** Each with the colon or the arrow before it. */
  private static BitSet annotationsIn(Tokens header, Brackets brackets, int end) {
    BitSet annotations = new BitSet();
    boolean inAnnotation = false;
    boolean inDefault = false;
    for (int token = 1; token < end; token++) {
      if (brackets.around(token) == Tokens.NONE) {
        inAnnotation = true;
      } else if (brackets.around(token) == 0) {
        char c = header.operator(token);
        inDefault = c == '=' || (inDefault && c != ',');
        inAnnotation = !inDefault && c != ',' && c != ')' && (inAnnotation || c == ':');
      }
      annotations.set(token, inAnnotation);
    }
    return annotations;
  }

  private static boolean isSpaced(Tokens header, int token) {
    return token > 0
        && header.end(token - 1) < header.start(token)
        && "([{".indexOf(header.operator(token - 1)) < 0
        && ")]}".indexOf(header.operator(token)) < 0;
  }

  private static boolean isKnown(Tokens header, int token, Set<String> known) {
    String word = header.text(token);
    return !header.isIdentifier(token)
        || header.is(token - 1, '.')
        || Builtins.has(word)
        || known.contains(word);
  }

  private static Set<String> namesOf(ParsedFile file) {
    Set<String> names = new HashSet<>();
    for (ParsedChunk chunk : file.chunks()) {
      chunk.names().globals().forEach(use -> names.add(chunk.tokens().text(use.token())));
    }
    return names;
  }
}
