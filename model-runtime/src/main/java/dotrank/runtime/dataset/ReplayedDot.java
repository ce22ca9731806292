package dotrank.runtime.dataset;

import dotrank.runtime.Dot;
import dotrank.runtime.Source;
import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.context.MemberContext;
import dotrank.runtime.internal.parser.IncrementalParser;
import dotrank.runtime.internal.parser.MemberAccess;
import dotrank.runtime.internal.parser.Origin;
import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.parser.Scope;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.Receiver;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;

/** A member access in finished code, which can be replayed as if its dot had just been typed. */
public final class ReplayedDot {
  final TextCut cut;
  final ParsedFile parsed;
  private final int chunkIndex;
  private final ParsedChunk chunk;
  private final MemberAccess access;
  private final Tokens tokens;

  /** The dot's index among all of the file's tokens. */
  public final int token;

  private ReplayedDot(
      String text, ParsedFile parsed, int chunkIndex, MemberAccess access, int token) {
    this.parsed = parsed;
    this.chunkIndex = chunkIndex;
    this.chunk = parsed.chunks().get(chunkIndex);
    this.access = access;
    this.tokens = chunk.tokens();
    this.token = token;
    int offset = parsed.start(chunkIndex) + tokens.end(access.dot());
    this.cut =
        new TextCut(text, parsed, chunkIndex, access.dot() + 1, access.site().scope(), offset);
  }

  /** Every member access outside imports, in order. */
  public static List<ReplayedDot> allIn(String text) {
    return allIn(text, ParsedFile.of(text));
  }

  static List<ReplayedDot> allIn(String text, ParsedFile parsed) {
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
    return cut.offset();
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
  public FileView inWholeFile(String typed) {
    if (hidesBindingOnSelf()) {
      // The methods below would take their origins from it, so they are parsed again without it.
      return viewAfterCutting(
          parsed, Math.max(offset(), cut.end()), cut.closersBefore(Integer.MAX_VALUE), typed);
    }
    return new FileView(new MemberContext(parsed, chunkIndex, access, typed), FileView.Hidden.REST);
  }

  /** The file from here, with nothing after the cursor. */
  public FileView fromTop(String typed) {
    return new FileView(
        new MemberContext(parsed, chunkIndex, access, typed), FileView.Hidden.BELOW);
  }

  /**
   * The view of a file that has this dot's text before it, once it is cut from there to the index.
   */
  FileView viewAfterCutting(ParsedFile file, int end, String closers, String typed) {
    ParsedFile left = IncrementalParser.of(file).replace(offset(), end, closers + "\n").parse();
    CompletionContext context = CompletionContext.at(left, offset()).orElseThrow();
    MemberAccess same = context.memberAccess().orElseThrow();
    return new FileView(
        new MemberContext(left, context.chunk(), same, typed), FileView.Hidden.NAME);
  }

  /** {@link #textAsTyped} from here, as an editor's request would see it. */
  public FileView asTyped() {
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
    return cut.asTyped();
  }
}
