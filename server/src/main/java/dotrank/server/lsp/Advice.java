package dotrank.server.lsp;

import dotrank.runtime.Completion;
import dotrank.runtime.Ranking;

/** What the language model may have to say of one request, by the time that its list is ranked. */
interface Advice {
  Advice NONE = (ranking, at, answeredNanos) -> ranking;

  /**
   * The ranking with whatever has been predicted in time. It may wait a little.
   *
   * @param answeredNanos when the analyzer's list came
   */
  Ranking mixedInto(Ranking ranking, Completion at, long answeredNanos) throws InterruptedException;
}
