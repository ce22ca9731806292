package dotrank.runtime.internal.code;

import dotrank.runtime.internal.text.Term;
import java.util.List;

/**
 * All that one part of a file takes over from those before it.
 *
 * @param origins what is bound in each of the nesting's scopes
 */
record Context(Nesting nesting, List<Origins> origins) {
  static final Context START =
      new Context(
          new Nesting(List.of(new OpenScope(Term.NONE, Term.NONE, -1, 0)), List.of(), Term.NONE),
          List.of(Origins.NONE));

  /**
   * @param scopes the module, then the open classes
   * @param blocks the first token of each open block's header, innermost first
   * @param lastLine the first token of the line before
   */
  record Nesting(List<OpenScope> scopes, List<Term> blocks, Term lastLine) {}

  /**
   * @param depth the indentation depth of its header
   * @param lastDefined the hash of the name that it defined last, or 0
   */
  record OpenScope(Term name, Term base, int depth, int lastDefined) {}
}
