package dotrank.server.cli.options;

import java.io.IOException;
import java.nio.file.FileSystemException;

/** Words a failed read or write for the user. */
public final class FileFailure {
  private FileFailure() {}

  public static CommandFailure of(IOException e) {
    // Java gives many of these no more than the path as their message.
    if (e instanceof FileSystemException failure) {
      String reason =
          failure.getReason() == null ? e.getClass().getSimpleName() : failure.getReason();
      return new CommandFailure(
          "cannot use "
              + failure.getFile()
              + " ("
              + reason
              + "); check the path and its permissions");
    }
    return new CommandFailure(e);
  }
}
