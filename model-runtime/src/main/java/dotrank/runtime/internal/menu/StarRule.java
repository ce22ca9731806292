package dotrank.runtime.internal.menu;

/**
 * Which items of a menu get a star.
 *
 * @param first the least probability for the first item. Where that has no star, no item does
 * @param later the least for the others
 * @param selective false for a model of format 1, which stars by probability alone, and each item
 *     for itself
 */
public record StarRule(double first, double later, boolean selective) {
  /** As many as IntelliCode showed. More would no longer stand out. */
  private static final int MOST = 5;

  /** Whether the item at this place of the menu, from 0, is probable enough. */
  public boolean allows(int place, double probability, boolean firstHasStar) {
    return place == 0
        ? probability >= first
        : place < MOST && probability >= later && (firstHasStar || !selective);
  }
}
