package dotrank.runtime.internal.syntax;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words that Python has without an import. */
public final class Builtins {
  /** With the soft ones. */
  public static final List<String> KEYWORDS =
      words(
          """
          False None True and as assert async await break case class continue def del elif else
          except finally for from global if import in is lambda match nonlocal not or pass raise
          return try type while with yield
          """);

  /** Those that every supported version has, less the ones for interactive use. */
  public static final List<String> NAMES =
      words(
          """
          __file__ __name__ abs aiter all anext any ascii bin bool breakpoint bytearray bytes
          callable chr classmethod compile complex delattr dict dir divmod enumerate eval exec
          filter float format frozenset getattr globals hasattr hash hex id input int isinstance
          issubclass iter len list locals map max memoryview min next object oct open ord pow print
          property range repr reversed round set setattr slice sorted staticmethod str sum super
          tuple vars zip ArithmeticError AssertionError AttributeError BaseException
          BlockingIOError BrokenPipeError BufferError ChildProcessError ConnectionAbortedError
          ConnectionError ConnectionRefusedError ConnectionResetError DeprecationWarning EOFError
          Ellipsis Exception FileExistsError FileNotFoundError FloatingPointError FutureWarning
          GeneratorExit IOError ImportError ImportWarning IndentationError IndexError
          InterruptedError IsADirectoryError KeyError KeyboardInterrupt LookupError MemoryError
          ModuleNotFoundError NameError NotADirectoryError NotImplemented NotImplementedError
          OSError OverflowError PendingDeprecationWarning PermissionError ProcessLookupError
          RecursionError ReferenceError ResourceWarning RuntimeError RuntimeWarning
          StopAsyncIteration StopIteration SyntaxError SyntaxWarning SystemError SystemExit
          TimeoutError TypeError UnboundLocalError UnicodeDecodeError UnicodeEncodeError
          UnicodeError UserWarning ValueError Warning ZeroDivisionError
          """);

  private static final Set<String> ALL =
      Stream.concat(KEYWORDS.stream(), NAMES.stream()).collect(Collectors.toUnmodifiableSet());

  private Builtins() {}

  /** Whether it is one of the keywords or the names. */
  public static boolean has(String word) {
    return ALL.contains(word);
  }

  /** A table that is written as words between blanks. */
  public static List<String> words(String text) {
    return List.of(text.strip().split("\\s+", -1));
  }
}
