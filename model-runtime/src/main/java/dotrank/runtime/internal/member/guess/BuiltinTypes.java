package dotrank.runtime.internal.member.guess;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.parser.MemberAccess;
import dotrank.runtime.internal.parser.Origin;
import dotrank.runtime.internal.syntax.Receiver;
import dotrank.runtime.internal.task.CandidateName;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Recognises the lists of the built-in types, whose instances can have no other members. */
public final class BuiltinTypes {
  /**
   * The public members that every supported Python has, and those that only some or the stubs do.
   */
  private record Type(Set<String> always, Set<String> sometimes) {
    Type(String always, String sometimes) {
      this(words(always), words(sometimes));
    }

    private static Set<String> words(String text) {
      return Set.of(text.split(" ", -1));
    }

    boolean isListedAs(Set<String> offered, String typed) {
      return offered.stream().allMatch(name -> always.contains(name) || sometimes.contains(name))
          && always.stream().filter(name -> name.startsWith(typed)).allMatch(offered::contains);
    }
  }

  private static final String TEXT =
      "capitalize center count endswith expandtabs find index isalnum isalpha isascii isdigit"
          + " islower isspace istitle isupper join ljust lower lstrip partition replace rfind"
          + " rindex rjust rpartition rsplit rstrip split splitlines startswith strip swapcase"
          + " title translate upper zfill";
  private static final String NEWER_TEXT = "maketrans removeprefix removesuffix";
  private static final String SET =
      "copy difference intersection isdisjoint issubset issuperset symmetric_difference union";

  /** Members that any class object has, as in {@code str.}. */
  private static final Set<String> OF_A_CLASS = Set.of("mro");

  private static final Type TUPLE = new Type("count index", "");
  private static final List<Type> TYPES =
      List.of(
          new Type(
              TEXT
                  + " casefold encode format format_map isdecimal isidentifier isnumeric isprintable",
              NEWER_TEXT),
          new Type(TEXT + " decode hex", NEWER_TEXT + " fromhex"),
          new Type("append clear copy count extend index insert pop remove reverse sort", ""),
          new Type("clear copy get items keys pop popitem setdefault update values", "fromkeys"),
          TUPLE,
          new Type(SET, ""),
          new Type(
              SET
                  + " add clear difference_update discard intersection_update pop remove"
                  + " symmetric_difference_update update",
              ""),
          new Type(
              "bit_length conjugate denominator imag numerator real to_bytes",
              "as_integer_ratio bit_count from_bytes is_integer"),
          new Type("as_integer_ratio conjugate hex imag is_integer real", "from_number fromhex"));

  private static final List<Type> BUT_TUPLE =
      TYPES.stream().filter(type -> !type.equals(TUPLE)).toList();

  /** More than any of them has, private members included. */
  private static final int MOST_MEMBERS = 120;

  private BuiltinTypes() {}

  /**
   * Whether the receiver can have no other members. A call that an analyzer takes to give a tuple
   * often gives a named one, or something else for other arguments.
   */
  public static boolean isCertain(List<CandidateName> offered, CompletionContext context) {
    boolean computed =
        context
            .memberAccess()
            .map(MemberAccess::origin)
            .filter(origin -> origin.kind() == Origin.Kind.VALUE)
            .filter(origin -> origin.hash() == Receiver.called(origin.term().hash()))
            .filter(origin -> !origin.term().name().equals("tuple"))
            .isPresent();
    return isOneOf(computed ? BUT_TUPLE : TYPES, offered, context.prefix());
  }

  /** Some analyzers offer only the members that fit the typed letters, and others all. */
  public static boolean hasJustThese(List<CandidateName> offered, String typed) {
    return isOneOf(TYPES, offered, typed);
  }

  private static boolean isOneOf(List<Type> types, List<CandidateName> offered, String typed) {
    if (offered.size() > MOST_MEMBERS) {
      return false;
    }
    Set<String> names =
        offered.stream()
            .filter(name -> !name.isPrivate() && !OF_A_CLASS.contains(name.text()))
            .map(CandidateName::text)
            .collect(Collectors.toSet());
    return !names.isEmpty() && types.stream().anyMatch(type -> type.isListedAs(names, typed));
  }
}
