package dotrank.runtime;

/** A model cannot be used. The message is one line for the user: the cause, and what to do. */
public final class ModelException extends Exception {
  private static final long serialVersionUID = 1L;

  ModelException(String message, Throwable cause) {
    super(message, cause);
  }
}
