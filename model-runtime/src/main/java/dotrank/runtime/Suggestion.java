package dotrank.runtime;

/**
 * A ranked member.
 *
 * @param index its place among the candidates given, or -1 for a guess
 * @param probability how likely it is the wanted member. A menu's probabilities sum to 1, or to
 *     less if it holds guesses, because then all of it may be wrong
 * @param likely whether it deserves a star; true for at most the first five
 */
public record Suggestion(String name, int index, double probability, boolean likely) {}
