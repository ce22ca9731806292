package dotrank.runtime.internal.member;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.member.NearbyWords.Region;
import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.Signal.Role;
import dotrank.runtime.internal.signal.SignalDeclarations;
import dotrank.runtime.internal.signal.SparseRows;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** How much of a candidate's name already stands around the cursor. */
final class WordSignals {
  private static final Function<MemberEvidence, NameWords[]> WORDS =
      MemberEvidence.once(e -> NameWords.of(e.surroundings().words(), e.candidates().names()));

  /** A candidate's name beside another from the cursor's surroundings. */
  private record NamePair(String name, String other) {
    /** The part of the two that is a common start or a common end, from 0 to 1. */
    double commonEnds() {
      int shorter = Math.min(name.length(), other.length());
      int start = 0;
      while (start < shorter && sameLetter(start, start)) {
        start++;
      }
      int end = 0;
      while (start + end < shorter
          && sameLetter(name.length() - 1 - end, other.length() - 1 - end)) {
        end++;
      }
      return shorter == 0 ? 0 : 2.0 * (start + end) / (name.length() + other.length());
    }

    /** In ASCII this bit is all that tells the cases apart. */
    private boolean sameLetter(int inName, int inOther) {
      return (name.charAt(inName) | 0x20) == (other.charAt(inOther) | 0x20);
    }
  }

  private WordSignals() {}

  static void declare(List<Signal<MemberEvidence>> all) {
    declareRegions(declarations(all, rowsWhere(NameWords::isAnywhere)));
    declareProse(all);
    var function = besideName(all, context -> context.site().scope().functionName().name());
    function.flag(
        "is_function_name",
        "It is the name of the function that the cursor is in.",
        pair -> pair.name.equals(pair.other));
    besideName(all, context -> context.tokens().name(context.site().label()))
        .amount("like_label", startsOrEndsLike("the label"), NamePair::commonEnds);
    function.amount(
        "like_function_name", startsOrEndsLike("the function's name"), NamePair::commonEnds);
    besideName(all, context -> context.tokens().name(context.previousMember()))
        .amount("like_previous", startsOrEndsLike("the previous member"), NamePair::commonEnds);
  }

  private static void declareRegions(SignalDeclarations<MemberEvidence, NameWords> words) {
    region(words, Region.LABEL, "label", "the variable, keyword or key that the value goes to");
    region(words, Region.RECEIVER, "receiver", "the receiver or its origin");
    region(words, Region.PREVIOUS, "previous", "the previous member");
    region(words, Region.STATEMENT, "statement", "the statement so far");
    region(words, Region.NEAR, "near", "the last 160 characters");
    region(words, Region.FUNCTION, "function", "the chunk's last 1,500 characters");
    region(words, Region.UNUSED_NAMES, "unused_names", "names that the scope has only named once");
    region(words, Region.FUNCTION_NAME, "function_name", "the function's name");
    region(words, Region.CLASS_OR_FILE_NAME, "class_or_file_name", "the class's or file's name");
    region(words, Region.STEMS_NEAR, "stems_near", "the last 160 characters, by their stems");
    region(
        words,
        Region.STEMS_OF_FUNCTION_NAME,
        "stems_of_function_name",
        "the function's name, by their stems");
  }

  private static void region(
      SignalDeclarations<MemberEvidence, NameWords> words,
      Region region,
      String name,
      String where) {
    words.amount(
        "in_" + name,
        "The fraction of its words that stand in " + where + ".",
        candidate -> candidate.fractionIn(region));
    words.amount(
        "in_" + name + "_rare",
        "The summed rarity of its words that stand in " + where + ".",
        candidate -> candidate.rarityIn(region));
  }

  /** As in {@code ["--driver-cores", self.}, where the last string spells the member. */
  private static void declareProse(List<Signal<MemberEvidence>> all) {
    var prose = declarations(all, rowsWhere(words -> words.isIn(Region.FUNCTION)));
    prose.amount(
        "recent", "Its words' rarity, divided by their distance in the prose.", NameWords::recency);
    prose.share(
        "recent_share",
        "The square of its words' rarity divided by their distance in the prose.",
        words -> Math.pow(words.recency(), 2));
    prose.nearness(
        "recent_rarest",
        "How near its rarest word stands in the prose.",
        NameWords::distanceOfRarest);
    prose.nearness(
        "recent_all", "How near all its words stand in the prose.", NameWords::distanceOfAll);
    prose.nearness(
        "phrase",
        "How near its words stand in a row in the prose.",
        words -> words.distanceOfPhrase(0));
    prose.nearness(
        "phrase_before",
        "How near its words stood in a row the time before that.",
        words -> words.distanceOfPhrase(1));
    // Parameters are stored in their order, so the earliest name not touched since comes next.
    declarations(all, WordSignals::namedOnceAndUnused)
        .rank(
            "phrase_waiting",
            "Its place, the earliest first, among candidates that the prose names once and the"
                + " scope has not used.",
            words -> Short.MAX_VALUE - words.distanceOfPhrase(0));
  }

  private static SparseRows<NameWords> namedOnceAndUnused(MemberEvidence evidence) {
    FileUses[] uses = evidence.inFile();
    return select(
        WORDS.apply(evidence),
        words ->
            words.isIn(Region.FUNCTION)
                && uses[words.row].inFunction == 0
                && words.distanceOfPhrase(0) >= 0
                && words.distanceOfPhrase(1) < 0);
  }

  private static Function<MemberEvidence, SparseRows<NameWords>> rowsWhere(
      Predicate<NameWords> test) {
    return MemberEvidence.once(e -> select(WORDS.apply(e), test));
  }

  private static SparseRows<NameWords> select(NameWords[] all, Predicate<NameWords> test) {
    return new SparseRows<>(all.length, row -> test.test(all[row]) ? all[row] : null);
  }

  /** Where the cursor has no such other name, no candidate has a row. */
  private static SignalDeclarations<MemberEvidence, NamePair> besideName(
      List<Signal<MemberEvidence>> all, Function<CompletionContext, String> otherName) {
    return declarations(
        all,
        MemberEvidence.once(
            e -> {
              String other = otherName.apply(e.context());
              return new SparseRows<>(
                  other.isEmpty() ? 0 : e.candidates().size(),
                  row -> new NamePair(e.candidates().names().get(row).text(), other));
            }));
  }

  private static String startsOrEndsLike(String other) {
    return "How much of it starts or ends as " + other + " does.";
  }

  private static <T> SignalDeclarations<MemberEvidence, T> declarations(
      List<Signal<MemberEvidence>> all, Function<MemberEvidence, SparseRows<T>> rows) {
    return MemberSignalGroup.WORDS.in(all, Role.SUPPORT, rows);
  }
}
