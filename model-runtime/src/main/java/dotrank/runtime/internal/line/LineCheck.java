package dotrank.runtime.internal.line;

import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.context.MemberContext;
import dotrank.runtime.internal.corpus.UsageKey;
import dotrank.runtime.internal.library.LibraryUsage;
import dotrank.runtime.internal.line.source.Passage;
import dotrank.runtime.internal.line.source.Secrets;
import dotrank.runtime.internal.parser.ChunkNames;
import dotrank.runtime.internal.parser.Facet;
import dotrank.runtime.internal.parser.FacetValues;
import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.parser.Occurrence;
import dotrank.runtime.internal.parser.PackedOccurrence;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.NameStrings;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a line with its suggestion as Python, and says where that may not end: past a name that is
 * not in scope, a member that is not known, or a string that looks like a secret.
 */
final class LineCheck {
  /** Where the corpus must have a member for it to count as known. */
  private static final List<UsageKey> TELLING_KEYS =
      List.of(UsageKey.ORIGIN, UsageKey.ROOT, UsageKey.RECEIVER);

  private final LineCursor cursor;
  private final ParsedFile file;
  private final int chunk;
  private final Tokens tokens;
  private final LineWriter.Knowledge known;

  /** By the length of the suggestion. */
  private final BitSet barred = new BitSet();

  private final int length;

  LineCheck(
      LineCursor cursor,
      List<LineStep> steps,
      LineScope scope,
      List<Passage> passages,
      LineWriter.Knowledge known) {
    String text = steps.stream().map(LineStep::text).collect(Collectors.joining()).stripTrailing();
    this.cursor = cursor;
    this.length = text.length() + 1;
    this.file = cursor.fileAfter(text);
    this.chunk = file.chunkAt(cursor.offset);
    this.tokens = file.chunks().get(chunk).tokens();
    this.known = known;
    Map<Integer, LineStep> byEnd = new HashMap<>();
    steps.forEach(step -> byEnd.put(step.end(), step));
    ChunkNames names = file.chunks().get(chunk).names();
    int first = Math.max(0, tokens.lastStartingBefore(cursor.offset - file.start(chunk)));
    for (int token = first; token < tokens.size() && startOf(token) < text.length(); token++) {
      LineStep step = byEnd.get(endOf(token));
      TokenKind kind = tokens.kind(token);
      if (endOf(token) <= 0) {
        continue;
      }
      if (kind == TokenKind.STRING || kind == TokenKind.FSTRING_MIDDLE) {
        checkString(token, passages);
      } else if (tokens.isIdentifier(token) && (step == null || !step.support().listed())) {
        int use = names.countBefore(token);
        if (use < names.uses().size() && names.uses().get(use).token() == token) {
          checkName(names.uses(), use, scope);
        } else {
          checkMember(token, step);
        }
      }
    }
  }

  /** Whether a suggestion may have this many characters. */
  boolean allows(int characters) {
    return !barred.get(characters);
  }

  private void checkString(int token, List<Passage> passages) {
    int content = Hashes.of(NameStrings.contentOf(tokens, token));
    if (Secrets.isOne(tokens, token)
        || passages.stream().anyMatch(passage -> passage.pieces().hides(content))) {
      bar(token, length);
    }
  }

  private void checkName(List<NameUse> uses, int index, LineScope scope) {
    NameUse use = uses.get(index);
    if (scope.has(use.hash(), tokens.text(use.token()))) {
      return;
    }
    if (use.role() == NameRole.READ) {
      // A comprehension binds its variable after the first use.
      NameUse binding =
          uses.stream()
              .filter(other -> other.statement() == use.statement() && other.hash() == use.hash())
              .filter(
                  other -> other.role() == NameRole.TEMPORARY || other.role() == NameRole.PARAMETER)
              .findFirst()
              .orElse(null);
      bar(use.token(), binding == null ? length : endOf(binding.token()) - 1);
    } else if (use.role() == NameRole.ASSIGNED || use.role() == NameRole.KEYWORD_ARGUMENT) {
      bar(use.token(), endOf(use.token()));
    }
  }

  private void checkMember(int token, @Nullable LineStep step) {
    MemberContext dot =
        MemberContext.at(file, file.start(chunk) + tokens.start(token)).orElse(null);
    if (dot != null && !isKnown(dot, token, step)) {
      // A new attribute may be assigned.
      bar(
          token,
          dot.access().receiver().isSelf() && tokens.is(token + 1, '=') ? endOf(token) : length);
    }
  }

  private boolean isKnown(MemberContext dot, int member, @Nullable LineStep step) {
    FacetValues facets = dot.site().facets();
    boolean onSelf = dot.access().receiver().isSelf();
    // For self, the origin and the other owner are the base class.
    Facet owner = onSelf ? Facet.OTHER_OWNER : Facet.OWNER;
    boolean onSameOrigin = false;
    boolean ofAnotherClass = false;
    var view = new FileView(dot, FileView.Hidden.NAME);
    for (int number = 0; number < view.size(); number++) {
      Occurrence other = view.get(number);
      if (other.name() == tokens.hash(member)) {
        if (agree(facets.get(Facet.OWNER), other.get(Facet.OWNER))
            || agree(facets.get(owner), other.get(Facet.OWNER))) {
          return true;
        }
        onSameOrigin |= agree(facets.get(Facet.ORIGIN), other.get(Facet.ORIGIN));
        ofAnotherClass |=
            other.role() == PackedOccurrence.Role.DEFINED
                || other.role() == PackedOccurrence.Role.ASSIGNED;
      }
    }
    String name = tokens.text(member);
    if (inProject(Facet.OWNER, facets.get(owner), name)) {
      return true;
    }
    if (onSelf && ofAnotherClass) {
      return false;
    }
    boolean mayInherit = facets.get(Facet.ORIGIN) != FacetValues.ABSENT;
    return onSameOrigin
        || (step != null && step.support().repeated() && (!onSelf || mayInherit))
        || inProject(Facet.ORIGIN, facets.get(Facet.ORIGIN), name)
        || TELLING_KEYS.stream()
            .filter(key -> !onSelf || key == UsageKey.ORIGIN)
            .anyMatch(key -> inTables(dot, key, member));
  }

  private boolean inProject(Facet facet, char value, String member) {
    return value != FacetValues.ABSENT
        && known.project().membersWith(facet, value).containsKey(member);
  }

  private boolean inTables(MemberContext dot, UsageKey key, int member) {
    int value = key.of(tokens, dot.access());
    return Stream.concat(
            Stream.of(known.corpus()),
            known.project().librariesAt(dot).stream().map(LibraryUsage::atKeys))
        .anyMatch(
            table -> table.weights(table.find(value), table.numberOf(tokens.hash(member))) > 0);
  }

  private static boolean agree(char one, char other) {
    return one != FacetValues.ABSENT && one == other;
  }

  /** Bars the lengths from those that reach into a token up to and with {@code last}. */
  private void bar(int token, int last) {
    int first = Math.max(0, startOf(token) + 1);
    barred.set(first, Math.max(first, last + 1));
  }

  /** Counted from the cursor. */
  private int startOf(int token) {
    return file.start(chunk) + tokens.start(token) - cursor.offset;
  }

  private int endOf(int token) {
    return file.start(chunk) + tokens.end(token) - cursor.offset;
  }
}
