package dotrank.server.install;

/** An installation failed. The message is one line that says why, and what to do. */
public final class InstallException extends Exception {
  InstallException(String message) {
    super(message);
  }

  InstallException(String message, Throwable cause) {
    super(message, cause);
  }
}
