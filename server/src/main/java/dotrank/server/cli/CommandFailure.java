package dotrank.server.cli;

/** Ends a command with status 1. The message is one line that says what failed and what to do. */
final class CommandFailure extends RuntimeException {
  CommandFailure(String message) {
    super(message);
  }

  /** For a cause whose own message is already such a line. */
  CommandFailure(Exception cause) {
    super(cause.getMessage(), cause);
  }
}
