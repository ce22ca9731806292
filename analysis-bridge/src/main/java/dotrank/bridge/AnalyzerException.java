package dotrank.bridge;

/** An analyzer is missing, has died or does not answer. The message is one line for the user. */
public final class AnalyzerException extends Exception {
  AnalyzerException(String message) {
    super(message);
  }

  AnalyzerException(String message, Throwable cause) {
    super(message, cause);
  }
}
