package dotrank.bridge.python;

import java.nio.file.Path;

/** A program does not work as a Python interpreter. The message is one line for the user. */
public final class InterpreterException extends Exception {
  InterpreterException(Path program, String reason) {
    super(
        "%s does not run as Python 3 (%s); mend its environment, or give --python another"
            .formatted(program, reason));
  }
}
