package dotrank.runtime.internal.name.guess;

import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.syntax.Builtins;
import dotrank.runtime.internal.task.CandidateName;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The methods that Python itself calls, with the parameters that it gives them. */
public final class SpecialMethods {
  /** The class chooses the parameters of those that have none here. */
  private static final Map<String, String> SIGNATURES =
      table(
          """
          : init new call init_subclass post_init
          (self): repr str hash bool len iter next reversed enter aenter aiter anext await del int
          (self): float index bytes neg pos abs invert dir copy getstate fspath
          (self, other): eq ne lt le gt ge add sub mul matmul truediv floordiv mod pow and or xor
          (self, other): radd rsub rmul iadd isub imul ior
          (self, exc_type, exc_value, traceback): exit aexit
          (self, key): getitem delitem missing
          (self, key, value): setitem
          (self, item): contains
          (self, name): getattr getattribute delattr
          (self, name, value): setattr
          (self, instance, owner=None): get
          (self, instance, value): set
          (self, owner, name): set_name
          (self, format_spec): format
          (self, memo): deepcopy
          (self, state): setstate
          """);

  private SpecialMethods() {}

  public static boolean has(String name) {
    return SIGNATURES.containsKey(name);
  }

  /** With its colon, or empty. */
  static String signatureOf(String name) {
    return SIGNATURES.getOrDefault(name, "");
  }

  static Stream<CandidateName> at(WordPlace place) {
    return place.defines(NameRole.FUNCTION) && place.use().scope().isClass()
        ? SIGNATURES.keySet().stream().map(WordSources::plain)
        : Stream.empty();
  }

  private static Map<String, String> table(String text) {
    Map<String, String> signatures = new LinkedHashMap<>();
    for (String line : text.lines().toList()) {
      int end = line.indexOf(':') + 1;
      for (String name : Builtins.words(line.substring(end))) {
        signatures.put("__" + name + "__", end == 1 ? "" : line.substring(0, end));
      }
    }
    return signatures;
  }
}
