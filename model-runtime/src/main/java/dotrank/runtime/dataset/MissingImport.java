package dotrank.runtime.dataset;

import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.parser.NameSlot;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * An import that can be taken out of a text, so that the first use of its name needs an
 * auto-import.
 *
 * @param module as the import writes it, so it may be relative
 * @param start of the text that imports the name: all of its statement, if that imports no other
 */
public record MissingImport(String name, String module, int start, int end) {
  /** By the first use of each name that an unindented import binds, and nothing else before. */
  static Map<NameUse, MissingImport> atFirstUses(ParsedFile file) {
    Map<NameUse, MissingImport> found = new HashMap<>();
    Map<Integer, MissingImport> unused = new HashMap<>();
    Set<Integer> seen = new HashSet<>();
    for (int index = 0; index < file.chunks().size(); index++) {
      ParsedChunk chunk = file.chunks().get(index);
      for (NameUse use : chunk.names().uses()) {
        if (use.role() == NameRole.READ || use.role().binds()) {
          MissingImport pending = unused.remove(use.hash());
          if (seen.add(use.hash()) && isRemovable(chunk.tokens(), use)) {
            unused.put(use.hash(), of(chunk.tokens(), use, file.start(index)));
          } else if (pending != null && use.role() == NameRole.READ) {
            found.put(use, pending);
          }
        }
      }
    }
    return found;
  }

  /** Nobody offers {@code import a.b} or {@code from a import b as c} for a name. */
  private static boolean isRemovable(Tokens tokens, NameUse use) {
    return use.role() == NameRole.IMPORTED
        && use.depth() == 0
        && (use.slot() == NameSlot.IMPORTED
            || (tokens.hash(use.statement()) == Keywords.IMPORT && isAlone(tokens, use)));
  }

  private static boolean isAlone(Tokens tokens, NameUse use) {
    for (int token = use.statement(); token < use.token(); token++) {
      if (tokens.is(token, ',')) {
        return false;
      }
    }
    return tokens.kind(use.token() + 1) == TokenKind.NEWLINE;
  }

  private static MissingImport of(Tokens tokens, NameUse use, int chunkStart) {
    int first = use.token();
    int last = use.token();
    if (isAlone(tokens, use)) {
      first = use.statement();
    } else if (tokens.is(last + 1, ',')) {
      last++;
    } else if (tokens.is(first - 1, ',')) {
      first--;
    }
    return new MissingImport(
        tokens.text(use.token()),
        use.module(),
        chunkStart + tokens.start(first),
        chunkStart + tokens.end(last));
  }

  /** A text that starts as the finished one does, with blanks for the import. No offset moves. */
  public String removedFrom(String text) {
    return text.substring(0, start) + blanks(text) + text.substring(end);
  }

  public String blanks(String text) {
    StringBuilder blanks = new StringBuilder();
    text.substring(start, end).chars().forEach(c -> blanks.append(c == '\n' ? '\n' : ' '));
    return blanks.toString();
  }

  /** Whether accepting the item writes the name and this import. */
  public boolean isAddedBy(AnalyzerItem item) {
    String from = item.importedFrom();
    String relative = module.replaceFirst("^\\.+", ".");
    return item.name().equals(name)
        && !from.isEmpty()
        && (from.equals(module)
            || (module.startsWith(".") && (relative.length() == 1 || from.endsWith(relative))));
  }
}
