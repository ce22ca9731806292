package dotrank.runtime.dataset;

import dotrank.runtime.Dot;
import dotrank.runtime.Source;
import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.context.IncrementalParser;
import dotrank.runtime.internal.context.MemberAccess;
import dotrank.runtime.internal.context.MemberContext;
import dotrank.runtime.internal.context.Origin;
import dotrank.runtime.internal.context.ParsedChunk;
import dotrank.runtime.internal.context.ParsedFile;
import dotrank.runtime.internal.context.Scope;
import dotrank.runtime.internal.syntax.Brackets;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.Receiver;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;

/** A member access in finished code, which can be replayed as if its dot had just been typed. */
public final class ReplayedDot {
  private final String text;
  final ParsedFile parsed;
  private final int chunkIndex;
  private final ParsedChunk chunk;
  private final MemberAccess access;
  private final Tokens tokens;

  /** The dot's index among all of the file's tokens. */
  final int token;

  private ReplayedDot(
      String text, ParsedFile parsed, int chunkIndex, MemberAccess access, int token) {
    this.text = text;
    this.parsed = parsed;
    this.chunkIndex = chunkIndex;
    this.chunk = parsed.chunks().get(chunkIndex);
    this.access = access;
    this.tokens = chunk.tokens();
    this.token = token;
  }

  /** Every member access outside imports, in order. */
  public static List<ReplayedDot> allIn(String text) {
    ParsedFile parsed = ParsedFile.of(text);
    List<ReplayedDot> dots = new ArrayList<>();
    int tokensBefore = 0;
    for (int index = 0; index < parsed.chunks().size(); index++) {
      ParsedChunk chunk = parsed.chunks().get(index);
      for (MemberAccess access : chunk.accesses()) {
        if (chunk.tokens().isIdentifier(access.dot() + 1)) {
          dots.add(new ReplayedDot(text, parsed, index, access, tokensBefore + access.dot()));
        }
      }
      tokensBefore += chunk.tokens().size();
    }
    return dots;
  }

  /** The cursor's index into the text, just after the dot. */
  public int offset() {
    return parsed.start(chunkIndex) + tokens.end(access.dot());
  }

  public String member() {
    return tokens.text(access.dot() + 1);
  }

  /** The receiver's last name, or the empty string. */
  public String receiver() {
    return tokens.name(access.receiver().name());
  }

  public ReceiverKind receiverKind() {
    return ReceiverKind.of(access);
  }

  /** Equal for dots of one file whose receivers most likely have the same members. */
  public List<Integer> receiverIdentity() {
    Receiver receiver = access.receiver();
    Origin root = access.rootOrigin();
    if (root.kind() == Origin.Kind.IMPORT) {
      return List.of(receiver.chain(), root.hash(), root.at());
    }
    if (tokens.text(receiver.start()).equals("self")) {
      return List.of(receiver.chain(), access.site().scope().classKey());
    }
    // One pair of brackets looks like another, whatever it holds.
    boolean opaque = tokens.is(receiver.start(), '(');
    return List.of(
        receiver.chain(),
        chunkIndex,
        access.site().scope().start(),
        root.at(),
        opaque ? access.dot() : 0);
  }

  /** The whole file from here, with all hidden that {@link #textAsTyped} lacks. */
  FileView inWholeFile(String typed) {
    if (hidesBindingOnSelf()) {
      // The methods below would take their origins from it, so they are parsed again without it.
      return viewAfterCutting(
          parsed, Math.max(offset(), endOfCut()), closersBefore(Integer.MAX_VALUE), typed);
    }
    return new FileView(new MemberContext(parsed, chunkIndex, access, typed), FileView.Hidden.REST);
  }

  /** The file from here, with nothing after the cursor. */
  FileView fromTop(String typed) {
    return new FileView(
        new MemberContext(parsed, chunkIndex, access, typed), FileView.Hidden.BELOW);
  }

  /**
   * The view of a file that has this dot's text before it, once it is cut from there to the index.
   */
  FileView viewAfterCutting(ParsedFile file, int end, String closers, String typed) {
    ParsedFile cut = IncrementalParser.of(file).replace(offset(), end, closers + "\n").parse();
    CompletionContext context = CompletionContext.at(cut, offset()).orElseThrow();
    MemberAccess same = context.memberAccess().orElseThrow();
    return new FileView(new MemberContext(cut, context.chunk(), same, typed), FileView.Hidden.NAME);
  }

  /** {@link #textAsTyped} from here, as an editor's request would see it. */
  FileView asTyped() {
    return new FileView(
        CompletionContext.at(ParsedFile.of(textAsTyped()), offset()).orElseThrow(),
        FileView.Hidden.NAME);
  }

  /** The dot in {@link #textAsTyped}, for ranking it as a server would. */
  public Dot toDot() {
    return Source.of(textAsTyped()).dotAt(offset()).orElseThrow();
  }

  private boolean hidesBindingOnSelf() {
    Scope scope = access.site().scope();
    return scope.functionName().exists()
        && chunk.accesses().stream()
            .anyMatch(
                other ->
                    other.dot() >= access.site().statement()
                        && other.dot() < scope.functionEnd()
                        && tokens.hash(other.receiver().start()) == Keywords.SELF
                        && (tokens.is(other.dot() + 2, '=')
                            || (tokens.is(other.dot() + 2, ':')
                                && other.receiver().start() == other.site().statement())));
  }

  /**
   * The file as it was when the dot had just been typed: the rest of the function (outside one, of
   * the file) is gone, and open brackets and f-strings are closed.
   */
  public String textAsTyped() {
    return textBefore() + closersBefore(Integer.MAX_VALUE) + "\n" + text.substring(endOfCut());
  }

  /** The start of the line after the function, or else the text's end. */
  private int endOfCut() {
    int next = afterFunction();
    // At the end of the file only dedents are left, and their line is the function's last.
    return next < text.length()
        ? Math.max(text.lastIndexOf('\n', next - 1), text.lastIndexOf('\r', next - 1)) + 1
        : text.length();
  }

  String textBefore() {
    return text.substring(0, offset());
  }

  /**
   * What closes the open brackets and f-strings, of those that the text closes before this index.
   */
  String closersBefore(int end) {
    StringBuilder closers = new StringBuilder();
    Brackets brackets = chunk.brackets();
    int closer = access.dot();
    for (int open = brackets.around(closer); open != Tokens.NONE; open = brackets.around(open)) {
      while (closer + 1 < tokens.size() && brackets.openerOf(closer) != open) {
        closer++;
      }
      if (parsed.start(chunkIndex) + tokens.start(closer) < end) {
        closers.append(
            switch (tokens.operator(open)) {
              case '(' -> ")";
              case '[' -> "]";
              case '{' -> "}";
              default -> tokens.text(open).replaceAll("[A-Za-z]", "");
            });
      }
    }
    return closers.toString();
  }

  /** Where the first token after the function starts, or else the text's end. */
  private int afterFunction() {
    int end = access.site().scope().functionEnd();
    if (end < tokens.size()) {
      return parsed.start(chunkIndex) + tokens.start(end);
    }
    return access.site().scope().functionName().exists() && chunkIndex + 1 < parsed.chunks().size()
        ? parsed.start(chunkIndex + 1) + parsed.chunks().get(chunkIndex + 1).tokens().start(0)
        : text.length();
  }
}
