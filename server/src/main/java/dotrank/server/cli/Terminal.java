package dotrank.server.cli;

import java.io.Console;

/** Tells a person at a terminal from an editor at the other end of a pipe. */
final class Terminal {
  static final String CLEAR_LINE = "\r\033[K";

  private Terminal() {}

  @SuppressWarnings("SystemConsoleNull") // Both ways of saying "no terminal" are handled.
  static boolean isAttached() {
    Console console = System.console();
    if (console == null) {
      return false;
    }
    try {
      // From Java 22 on there may be a console without a terminal.
      return Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }
}
