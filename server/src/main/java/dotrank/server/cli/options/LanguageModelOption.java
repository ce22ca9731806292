package dotrank.server.cli.options;

import dotrank.runtime.lm.LanguageModel;
import dotrank.runtime.lm.LanguageModelException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that switches the language model on. */
public final class LanguageModelOption {
  @Option(names = "--lm", description = "Mix in the language model of `dotrank lm install`.")
  private boolean on;

  public boolean isOn() {
    return on;
  }

  /**
   * Null without the option. The caller closes it.
   *
   * @throws CommandFailure if it cannot be used
   */
  public @Nullable LanguageModel load() {
    try {
      return on ? open() : null;
    } catch (LanguageModelException e) {
      throw new CommandFailure(e);
    }
  }

  public static LanguageModel open() throws LanguageModelException {
    try {
      return LanguageModel.load(CacheFolder.languageModels().model());
    } finally {
      UnpackedLibraries.remove();
    }
  }
}
