package dotrank.bridge.analyzer;

/** An analyzer is missing, has died or does not answer. The message is one line for the user. */
public final class AnalyzerException extends Exception {
  public AnalyzerException(String message) {
    super(message);
  }

  public AnalyzerException(String message, Throwable cause) {
    super(message, cause);
  }
}
