package dotrank.server.completion;

/** How editors and analyzers match typed letters against a name. */
final class NameMatching {
  private NameMatching() {}

  static boolean startsIgnoringCase(String name, String typed) {
    return name.regionMatches(true, 0, typed, 0, typed.length());
  }

  /** The loosest match in use: the name holds the letters in their order, in any case. */
  static boolean isFuzzyMatch(String name, String typed) {
    int found = 0;
    for (int i = 0; found < typed.length() && typed.length() - found <= name.length() - i; i++) {
      if (Character.toLowerCase(name.charAt(i)) == Character.toLowerCase(typed.charAt(found))) {
        found++;
      }
    }
    return found == typed.length();
  }
}
