package dotrank.server.lsp;

import dotrank.runtime.lm.LanguageModel;
import dotrank.runtime.lm.LanguageModelException;
import java.time.Duration;

/**
 * What {@code --lm} has chosen.
 *
 * @param patience how long a menu may wait for it, past the analyzer's answer
 */
public record LanguageModelSetup(Loader loader, Duration patience) {
  /** Called once, after the small model has loaded. */
  public interface Loader {
    LanguageModel load() throws LanguageModelException;
  }
}
