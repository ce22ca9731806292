package dotrank.runtime.lm;

import java.nio.file.Path;

/** A language model cannot be converted or used. The message is one line for the user. */
public final class LanguageModelException extends Exception {
  public LanguageModelException(String message) {
    super(message.replaceAll("\\s+", " "));
  }

  public static LanguageModelException damaged(Path file, String cause) {
    return new LanguageModelException(file + " is damaged: " + cause + "; get it again");
  }

  public static LanguageModelException unsupported(Path file, String cause) {
    return new LanguageModelException(
        "%s is not supported: %s; use a Llama model with a byte-level tokenizer, such as SmolLM2"
            .formatted(file, cause));
  }
}
