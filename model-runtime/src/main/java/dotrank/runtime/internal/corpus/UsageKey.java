package dotrank.runtime.internal.corpus;

import static dotrank.runtime.internal.syntax.Hashes.mix;

import dotrank.runtime.internal.parser.Facet;
import dotrank.runtime.internal.parser.MemberAccess;
import dotrank.runtime.internal.parser.Site;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Tokens;
import dotrank.runtime.internal.syntax.Words;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * One way to look a dot up in a {@link UsageTable}. These are like {@link Facet}s, but have 32
 * bits, since a corpus holds far more values than a project. Stored tables depend on their names
 * and values. The <em>subject</em> is the receiver's origin or, if that is unknown, its last name.
 */
public enum UsageKey {
  RECEIVER("on a receiver with the same last name"),
  ORIGIN("on a receiver that was bound to the same call, type or import"),
  ROOT("on the same receiver, whose first name has the same origin"),
  PREVIOUS("after the member that was last used on this receiver"),
  SUBJECT_AND_PREVIOUS("on the same subject, after the same member of it"),
  SUBJECT_AND_LATEST("on the same subject, after the same member of any receiver"),
  SUBJECT_AFTER_1_TOKEN("on the same subject, after the same token"),
  SUBJECT_AFTER_3_TOKENS("on the same subject, after the same 3 tokens"),
  SUBJECT_AND_CALLEE("on the same subject, in a call of the same name"),
  SUBJECT_AND_LABEL("on the same subject, for a variable, keyword or key that ends alike"),
  SUBJECT_AND_BLOCK("on the same subject, in an `except`, `finally`, `with` or loop block alike"),
  RECEIVER_FIRST_WORD("on a receiver whose last name starts with the same word, and has more"),
  RECEIVER_LAST_WORD("on a receiver whose last name ends in the same word"),
  ANYWHERE("after any dot");

  public static final List<UsageKey> ALL = List.of(values());

  /** The key of a dot to which this way does not apply. */
  public static final int ABSENT = 0;

  private static final Set<String> TELLING_BLOCKS =
      Set.of("except", "finally", "with", "for", "while");

  private final String where;
  private final int salt = Hashes.of(name());

  UsageKey(String where) {
    this.where = where;
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Completes "It is used ...". */
  public String where() {
    return where;
  }

  /** It depends only on text before the dot. */
  public int of(Tokens tokens, MemberAccess access) {
    Site site = access.site();
    int receiver = access.receiver().hash();
    int origin = access.origin().term().exists() ? access.origin().hash() : ABSENT;
    int subject = origin == ABSENT ? receiver : origin;
    int start = access.receiver().start();
    int value =
        switch (this) {
          case RECEIVER -> receiver;
          case ORIGIN -> origin;
          case ROOT ->
              start == access.receiver().name() ? ABSENT : mix(receiver, root(tokens, access));
          case PREVIOUS -> tokens.hash(access.previous());
          case SUBJECT_AND_PREVIOUS -> mix(subject, tokens.hash(access.previous()));
          case SUBJECT_AND_LATEST -> mix(subject, tokens.hash(site.latest()));
          case SUBJECT_AFTER_1_TOKEN -> mix(subject, tokensBefore(tokens, site, start, 1));
          case SUBJECT_AFTER_3_TOKENS -> mix(subject, tokensBefore(tokens, site, start, 3));
          case SUBJECT_AND_CALLEE ->
              site.callee() == Tokens.NONE ? ABSENT : mix(subject, tokens.hash(site.callee()));
          case SUBJECT_AND_LABEL ->
              site.label() == Tokens.NONE
                  ? ABSENT
                  : mix(subject, Words.last(tokens.name(site.label())));
          case SUBJECT_AND_BLOCK ->
              TELLING_BLOCKS.contains(site.block().name())
                  ? mix(subject, site.block().hash())
                  : ABSENT;
          case RECEIVER_FIRST_WORD -> firstOfSeveral(tokens.name(access.receiver().name()));
          case RECEIVER_LAST_WORD -> {
            int word = Words.last(tokens.name(access.receiver().name()));
            // A call's result is another thing than a variable of that name.
            yield word == 0 ? ABSENT : mix(word, tokens.operator(access.dot() - 1));
          }
          case ANYWHERE -> 1;
        };
    return value == ABSENT ? ABSENT : mix(salt, value);
  }

  /** So {@code mock_open} meets {@code mock_print}, and {@code df_train} {@code df_test}. */
  private static int firstOfSeveral(String name) {
    int[] firstAndCount = new int[2];
    Words.forEach(
        name,
        0,
        name.length(),
        (from, to) -> {
          if (firstAndCount[1]++ == 0) {
            firstAndCount[0] = Words.hash(name, from, to);
          }
        });
    return firstAndCount[1] > 1 ? firstAndCount[0] : ABSENT;
  }

  private static int root(Tokens tokens, MemberAccess access) {
    return access.rootOrigin().term().exists()
        ? access.rootOrigin().hash()
        : tokens.hash(access.receiver().start());
  }

  /** Those of the statement only, so that all starts of a statement are alike. */
  private static int tokensBefore(Tokens tokens, Site site, int start, int count) {
    int run = 0;
    for (int token = start - 1; token >= Math.max(site.statement(), start - count); token--) {
      run = mix(run, tokens.hash(token));
    }
    return run;
  }
}
