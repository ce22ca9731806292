package dotrank.runtime.internal.task;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.context.MemberContext;
import dotrank.runtime.internal.syntax.Keywords;

/** What Python's grammar rules out at a cursor. Such an item comes last, and is never guessed. */
final class Grammar {
  private Grammar() {}

  static boolean rulesOut(CandidateName name, CompletionContext context) {
    return context instanceof MemberContext && Keywords.isReserved(name.text());
  }
}
