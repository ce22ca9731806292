package dotrank.server.completion;

import dotrank.bridge.items.Parameters;
import dotrank.runtime.Suggestion;
import java.util.List;

/**
 * What a list away from a dot is ranked with, besides the analyzer's items.
 *
 * @param parameters of the call at the cursor, if the analyzer has given them
 * @param earlier the menu before the word's last letter, or an empty list
 */
public record Extras(Parameters parameters, List<Suggestion> earlier) {
  public static final Extras NONE = new Extras(Parameters.NONE, List.of());
}
