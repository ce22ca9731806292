package dotrank.server.cli.options;

/** Ends a command with status 1. The message is one line that says what failed and what to do. */
public final class CommandFailure extends RuntimeException {
  public CommandFailure(String message) {
    super(message);
  }

  /** For a cause whose own message is already such a line. */
  public CommandFailure(Exception cause) {
    super(cause.getMessage(), cause);
  }
}
