package dotrank.runtime.dataset.encode;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A script that the corpus took from a docstring, and so lies in {@code reference/MODULE.NAME}.
 *
 * @param documented the name whose docstring it was
 */
record ReferencePage(String module, String documented) {
  private static final Pattern PATH = Pattern.compile("reference/([^/]+)\\.([^/.]+)/[^/]+");

  static Optional<ReferencePage> at(String path) {
    Matcher parts = PATH.matcher(path);
    return parts.matches()
        ? Optional.of(new ReferencePage(parts.group(1), parts.group(2)))
        : Optional.empty();
  }
}
