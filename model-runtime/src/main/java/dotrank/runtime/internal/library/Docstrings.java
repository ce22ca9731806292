package dotrank.runtime.internal.library;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes the example code out of docstrings and READMEs: doctests, Markdown and reST. */
final class Docstrings {
  /** {@code documented} is the name whose docstring it is, or empty. */
  record Example(String code, String documented) {}

  private static final Pattern DEFINITION =
      Pattern.compile("^[ \\t]*+(?:async def|def|class) (\\w+)", Pattern.MULTILINE);

  /** The docstring of a compiled function starts with its signature. */
  private static final Pattern SIGNATURE = Pattern.compile("\\s*+(?:\\w++\\.){0,8}(\\w++)\\(");

  private static final Pattern PYTHON_FENCE = Pattern.compile("`{3,}+ ?\\{?(?:py\\w*.*)?");
  private static final Pattern OPENS_BLOCK =
      Pattern.compile(
          "\\.\\. (?:code|code-block|sourcecode|testcode) ?:: *(?:i?py\\w*)?"
              + "|(?!\\.\\. ).*::|(?:Examples?|Usage|Example usage):");
  private static final List<String> SIGNS_OF_CODE = List.of(">>>", "```", "::", "xample", "sage:");

  private Docstrings() {}

  /** One for each triple-quoted string of a module that shows code. */
  static List<Example> examplesIn(String module) {
    List<Example> examples = new ArrayList<>();
    int end = 0;
    for (int start = nextQuotes(module, 0); start >= 0; start = nextQuotes(module, end)) {
      int close = module.indexOf(module.substring(start, start + 3), start + 3);
      if (close < 0) {
        break;
      }
      String text = module.substring(start + 3, close);
      String code = SIGNS_OF_CODE.stream().anyMatch(text::contains) ? codeIn(text) : "";
      if (code.contains(".")) {
        examples.add(new Example(code, documented(module.substring(end, start), text)));
      }
      end = close + 3;
    }
    return examples;
  }

  /** All blocks of one text, joined, without prompts and what they printed. */
  static String codeIn(String text) {
    List<String> lines = text.lines().toList();
    StringBuilder code = new StringBuilder();
    for (int at = 0; at < lines.size(); ) {
      String line = lines.get(at++).strip();
      int end = at;
      if (line.startsWith(">>>")) {
        while (end < lines.size() && lines.get(end).strip().startsWith("...")) {
          end++;
        }
        lines.subList(at - 1, end).forEach(typed -> code.append(withoutPrompt(typed)).append('\n'));
      } else if (line.startsWith("```") && line.lastIndexOf("```") < 2) {
        while (end < lines.size() && !lines.get(end).strip().startsWith("```")) {
          end++;
        }
        if (PYTHON_FENCE.matcher(line).matches()) {
          code.append(blockOf(lines.subList(at, end)));
        }
        end++;
      } else if (OPENS_BLOCK.matcher(line).matches()) {
        int indent = indentOf(lines.get(at - 1));
        while (end < lines.size()
            && (lines.get(end).isBlank() || indentOf(lines.get(end)) > indent)) {
          end++;
        }
        if (lines.subList(at, end).stream().anyMatch(Docstrings::marksCode)) {
          end = at;
        }
        code.append(blockOf(lines.subList(at, end)));
      }
      at = end;
    }
    return code.toString();
  }

  private static boolean marksCode(String line) {
    String text = line.strip();
    return text.startsWith(">>>") || text.startsWith("```") || text.contains("::");
  }

  private static String blockOf(List<String> lines) {
    String block = String.join("\n", lines);
    return lines.stream().anyMatch(line -> line.strip().startsWith(">>>"))
        ? codeIn(block)
        : block.stripTrailing().stripIndent() + "\n";
  }

  private static String withoutPrompt(String line) {
    String text = line.strip();
    return text.substring(text.startsWith(" ", 3) ? 4 : 3);
  }

  private static int indentOf(String line) {
    return line.length() - line.stripLeading().length();
  }

  private static int nextQuotes(String text, int from) {
    for (int at = from; at + 2 < text.length(); at++) {
      char c = text.charAt(at);
      if ((c == '"' || c == '\'') && text.charAt(at + 1) == c && text.charAt(at + 2) == c) {
        return at;
      }
    }
    return -1;
  }

  private static String documented(String codeAbove, String docstring) {
    Matcher signature = SIGNATURE.matcher(docstring);
    if (signature.lookingAt()) {
      return signature.group(1);
    }
    String name = "";
    for (Matcher definition = DEFINITION.matcher(codeAbove); definition.find(); ) {
      name = definition.group(1);
    }
    return name;
  }
}
