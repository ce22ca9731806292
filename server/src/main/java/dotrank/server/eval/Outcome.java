package dotrank.server.eval;

import dotrank.runtime.Suggestion;
import dotrank.runtime.dataset.ReceiverKind;
import java.util.List;

/**
 * What happened at one replayed dot. A rank counts from 1, and is 0 if the member was not listed.
 *
 * @param line the dot's line up to the cursor
 * @param top dotrank's first few suggestions
 */
public record Outcome(
    String project,
    String position,
    String line,
    String member,
    ReceiverKind receiver,
    boolean guessed,
    int dotrank,
    int analyzer,
    int recency,
    List<Suggestion> top) {

  boolean offered() {
    return analyzer > 0;
  }

  boolean starred() {
    return !top.isEmpty() && top.get(0).likely();
  }
}
