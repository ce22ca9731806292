package dotrank.server.batch;

/** Ends an evaluation or extraction. The message is one line: what failed, and what to do. */
public final class EvalException extends RuntimeException {
  public EvalException(String message) {
    super(message);
  }

  /** For a cause whose own message is already such a line. */
  public EvalException(Exception cause) {
    super(cause.getMessage(), cause);
  }
}
