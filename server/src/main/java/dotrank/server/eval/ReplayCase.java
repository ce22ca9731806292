package dotrank.server.eval;

import dotrank.runtime.dataset.ReplayedDot;
import org.jspecify.annotations.Nullable;

/**
 * A dot at the moment when it had just been typed.
 *
 * @param path relative to the project, with forward slashes
 * @param text the whole buffer then, with the cursor at the dot's offset
 * @param commit the commit that added it, if a history is replayed
 */
record ReplayCase(String path, ReplayedDot dot, String text, @Nullable String commit) {
  int offset() {
    return dot.offset();
  }

  /** The buffer after so many letters of the member. */
  String textAfter(int letters) {
    return text.substring(0, offset()) + firstLetters(letters) + text.substring(offset());
  }

  String firstLetters(int letters) {
    return dot.member().substring(0, dot.member().offsetByCodePoints(0, letters));
  }

  /** Whether anything is left to complete after so many letters. */
  boolean outlasts(int letters) {
    return dot.member().codePointCount(0, dot.member().length()) > letters;
  }
}
