package dotrank.bridge.items;

import dotrank.bridge.json.JsonSlice;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The parameters in an answer to {@code signatureHelp}, for each overload. They are read from a
 * signature's label, since some analyzers leave the stars and the slash out of its parameters.
 *
 * @param closed whether the callee takes no other keyword: it is known, and has no {@code **kwargs}
 */
public record Parameters(List<List<Parameter>> overloads, boolean closed) {
  public static final String METHOD = "textDocument/signatureHelp";
  public static final Parameters NONE = new Parameters(List.of(), false);

  private static final Pattern NAME =
      Pattern.compile("[\\w&&\\D]\\w*", Pattern.UNICODE_CHARACTER_CLASS);

  /** One that takes a keyword. {@code position} is -1 if it takes nothing else. */
  public record Parameter(String name, int position) {}

  /** Whether the analyzer that gave this answer to {@code initialize} can be asked. */
  public static boolean areProvided(JsonSlice initializeResult) {
    return initializeResult.get("capabilities", "signatureHelpProvider").isObject();
  }

  public static Parameters in(JsonSlice result) {
    List<List<String>> overloads =
        result.get("signatures").elements().stream()
            .map(signature -> partsOf(signature.get("label").stringOr("")))
            .toList();
    return new Parameters(
        overloads.stream().map(Parameters::among).toList(),
        !overloads.isEmpty() && overloads.stream().allMatch(Parameters::isClosed));
  }

  /** Analyzers show an unknown callee with no brackets, with empty ones, or with dots. */
  private static boolean isClosed(List<String> parts) {
    return !parts.isEmpty()
        && parts.stream()
            .noneMatch(it -> it.isEmpty() || it.startsWith("**") || it.startsWith("..."));
  }

  /** The keywords that some overload still takes after so many positional arguments. */
  public List<String> keywordsAfter(int positional) {
    return overloads.stream()
        .flatMap(List::stream)
        .filter(each -> each.position < 0 || each.position >= positional)
        .map(Parameter::name)
        .distinct()
        .toList();
  }

  private static List<Parameter> among(List<String> parts) {
    List<Parameter> parameters = new ArrayList<>();
    int position = 0;
    boolean afterStar = false;
    for (String part : parts) {
      Matcher name = NAME.matcher(part);
      if (part.equals("/")) {
        parameters.clear();
      } else if (!name.lookingAt()) {
        afterStar = true; // pyright shows *args as dots.
      } else if (position > 0 || !name.group().matches("self|cls")) {
        // In stubs, two leading underscores do what the slash does.
        if (!name.group().startsWith("__")) {
          parameters.add(new Parameter(name.group(), afterStar ? -1 : position));
        }
        position++;
      }
    }
    return parameters;
  }

  /** What stands between the commas of the first round brackets. */
  private static List<String> partsOf(String label) {
    List<String> parts = new ArrayList<>();
    int start = label.indexOf('(') + 1;
    int depth = 0;
    char quote = 0;
    for (int at = start; start > 0 && at < label.length() && depth >= 0; at++) {
      char c = label.charAt(at);
      if (quote != 0 || c == '"' || c == '\'') {
        quote = quote == 0 ? c : c == quote ? 0 : quote;
      } else {
        depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
        if (depth < 0 || (depth == 0 && c == ',')) {
          parts.add(label.substring(start, at).strip());
          start = at + 1;
        }
      }
    }
    return parts;
  }
}
