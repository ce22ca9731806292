package dotrank.it;

import static dotrank.it.TestEditor.CURSOR;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A small project with one cursor, from a file in the format that docs/ranks.md describes.
 *
 * @param notes the words after each keyword of its heading
 * @param path the file with the cursor
 * @param snippet that file's text
 * @param otherFiles the text of each other file, by its path
 */
record SnippetCase(
    String name,
    Map<String, List<String>> notes,
    String path,
    String snippet,
    Map<String, String> otherFiles) {

  /** The cases of a file, whose headings may use these keywords. */
  static List<SnippetCase> allIn(Path file, Set<String> keywords) throws IOException {
    List<String> blocks = List.of(Files.readString(file).split("(?m)^=== ", -1));
    assertThat(blocks.get(0)).as("the text before the first case in %s", file).isEmpty();
    List<SnippetCase> cases = new ArrayList<>();
    for (String block : blocks.subList(1, blocks.size())) {
      SnippetCase parsed = parse(block);
      assertThat(parsed.notes.keySet()).as("the keywords of %s", parsed.name).isSubsetOf(keywords);
      cases.add(parsed);
    }
    assertThat(cases).extracting(SnippetCase::name).as("%s", file).doesNotHaveDuplicates();
    return cases;
  }

  List<String> note(String keyword) {
    return notes.getOrDefault(keyword, List.of());
  }

  /** The letters of the word before the cursor. */
  String typed() {
    return snippet.substring(0, snippet.indexOf(CURSOR)).replaceFirst("(?s).*\\W", "");
  }

  /** The snippet before those letters were typed. */
  String untyped() {
    return snippet.replace(typed() + CURSOR, CURSOR);
  }

  void writeOtherFiles(Path root) {
    otherFiles.forEach((file, text) -> Folders.write(root.resolve(file), text));
  }

  private static SnippetCase parse(String block) {
    String[] headingAndBody = block.split("\n", 2);
    String[] nameAndNotes = headingAndBody[0].split(": ", 2);
    String name = nameAndNotes[0];
    assertThat(nameAndNotes).as("the name and the notes of %s", name).hasSize(2);
    Map<String, List<String>> notes = new LinkedHashMap<>();
    for (String note : nameAndNotes[1].split("; ", -1)) {
      List<String> words = List.of(note.split(" ", -1));
      notes.put(words.get(0), words.subList(1, words.size()));
    }

    String body = headingAndBody[1];
    String named = body.startsWith("--- ") ? body : "--- main.py\n" + body;
    Map<String, String> files = new LinkedHashMap<>();
    for (String file : named.substring("--- ".length()).split("(?m)^--- ", -1)) {
      String[] pathAndText = file.split("\n", 2);
      files.put(pathAndText[0], pathAndText[1].stripTrailing() + "\n");
    }
    String path = files.keySet().iterator().next();
    String snippet = files.remove(path);
    assertThat(snippet).as("the first file of %s", name).containsOnlyOnce(CURSOR);
    return new SnippetCase(name, notes, path, snippet, files);
  }
}
