package dotrank.runtime.internal.member;

import dotrank.runtime.internal.parser.MemberAccess;
import dotrank.runtime.internal.parser.Origin;
import dotrank.runtime.internal.parser.Site;
import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.Signal.Role;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.Receiver;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.List;
import java.util.function.Predicate;

/** The signals that are the same for every candidate. */
final class DotSignals {
  /** Sizes are capped, so that a huge scope, file or project looks like one that training saw. */
  static final int LARGEST_SIZE = 1000;

  private DotSignals() {}

  static void declare(List<Signal<MemberEvidence>> all) {
    var dot = MemberSignalGroup.DOT.in(all, Role.CONSTANT, MemberEvidence.NAMES);
    dot.listFlag(
        "guessing",
        "The analyzer offers nothing, so all candidates are guesses.",
        e -> e.candidates().offered().isEmpty());
    dot.listCount("candidates", "How many candidates are scored.", e -> e.candidates().size());
    dot.listFlag(
        "on_self",
        "The receiver is `self`, `cls` or `super()`.",
        atDot(access -> access.receiver().isSelf()));
    dot.listFlag(
        "on_attribute",
        "The receiver is itself a member, as in `a.b.`.",
        atDot(access -> access.receiver().form() == Receiver.Form.ATTRIBUTE));
    dot.listFlag(
        "on_import",
        "The receiver's first name was imported.",
        atDot(access -> access.rootOrigin().kind() == Origin.Kind.IMPORT));
    dot.listFlag(
        "on_parameter",
        "The receiver is a parameter without an annotation.",
        atDot(access -> access.origin().kind() == Origin.Kind.PARAMETER));
    dot.listFlag(
        "starts_statement",
        "The receiver starts its statement.",
        atDot(access -> access.receiver().start() == access.site().statement()));
    dot.listFlag(
        "on_template",
        "The receiver is a string with braces in it.",
        e -> atDot(access -> isTemplate(e.context().tokens(), access.dot() - 1)).test(e));
    dot.listFlag(
        "in_test",
        "The name of the file or the function starts with `test`.",
        e ->
            e.surroundings().project().here().stem().startsWith("test")
                || e.context().site().scope().functionName().name().startsWith("test"));
    dot.listFlag("awaited", "`await` stands before the receiver.", DotSignals::isAwaited);
    dot.listFlag(
        "in_function",
        "The cursor is in a function.",
        e -> e.context().site().scope().functionName().exists());
    dot.listCount(
        "tokens_in_scope",
        "How many tokens of the scope's chunk lie before the cursor, up to 1,000.",
        e -> tokensInScope(e.context().site()));
    dot.listNearness(
            "previous",
            "How many tokens back a member was last used on this receiver.",
            DotSignals::tokensSincePrevious)
        .readingOccurrences();
    MemberSignalGroup.FILE
        .in(all, Role.CONSTANT, MemberEvidence.NAMES)
        .listCount(
            "size",
            "How many occurrences of members the open file has, up to 1,000.",
            e -> Math.min(LARGEST_SIZE, e.surroundings().file().size()));
  }

  /** False wherever no member is being completed. */
  private static Predicate<MemberEvidence> atDot(Predicate<MemberAccess> holds) {
    return e -> e.context().memberAccess().filter(holds).isPresent();
  }

  private static boolean isAwaited(MemberEvidence e) {
    Tokens tokens = e.context().tokens();
    return atDot(access -> tokens.hash(access.receiver().start() - 1) == Keywords.AWAIT).test(e);
  }

  private static boolean isTemplate(Tokens tokens, int token) {
    return tokens.kind(token) == TokenKind.STRING && tokens.text(token).contains("{");
  }

  private static int tokensInScope(Site site) {
    return Math.min(LARGEST_SIZE, site.token() - site.scope().start());
  }

  private static int tokensSincePrevious(MemberEvidence e) {
    int previous = e.context().previousMember();
    return previous == Tokens.NONE ? -1 : e.context().site().token() - previous;
  }
}
