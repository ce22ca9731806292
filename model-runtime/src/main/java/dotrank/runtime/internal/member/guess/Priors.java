package dotrank.runtime.internal.member.guess;

import dotrank.runtime.internal.corpus.UsageTable;

/**
 * What a model brings to the choice of candidates, beside its network.
 *
 * @param merged whether it was trained on guesses beside the analyzer's items. A model of format 1
 *     was not, and guesses only where the analyzer offers nothing
 */
public record Priors(UsualMembers usual, UsageTable usage, boolean merged) {}
