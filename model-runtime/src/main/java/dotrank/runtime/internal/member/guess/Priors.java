package dotrank.runtime.internal.member.guess;

import dotrank.runtime.internal.corpus.UsageTable;

/** What a model brings to the choice of candidates, beside its network. */
public record Priors(UsualMembers usual, UsageTable usage, Training training) {
  /** What its network was shown. Each has all that the one before has. */
  public enum Training {
    /** The analyzer's whole list, or guesses where that is empty, as in format 1. */
    WHOLE_LISTS,
    /** A shortlist, with guesses beside the analyzer's items, as in format 2. */
    SHORTLISTS,
    /** The analyzer's order, four typed letters, and installed packages' examples. */
    AS_SERVED;

    public static Training of(boolean merged, boolean asServed) {
      if (!merged) {
        return WHOLE_LISTS;
      }
      return asServed ? AS_SERVED : SHORTLISTS;
    }
  }

  public boolean merged() {
    return training != Training.WHOLE_LISTS;
  }

  public boolean asServed() {
    return training == Training.AS_SERVED;
  }
}
