package dotrank.it;

import static dotrank.it.TestJson.at;
import static dotrank.it.TestJson.json;

import com.google.gson.JsonObject;

/** Types at a snippet's cursor, and asks after each key, as editors do for an incomplete list. */
final class Typist implements AutoCloseable {
  final String uri;

  private final TestEditor editor;
  private String beforeCursor;

  Typist(TestEditor editor, String snippet) {
    this(editor, editor.uri("typed.py"), snippet);
  }

  Typist(TestEditor editor, String uri, String snippet) {
    this.editor = editor;
    this.uri = uri;
    this.beforeCursor = snippet.substring(0, snippet.indexOf(TestEditor.CURSOR));
    editor.open(uri, snippet);
  }

  ShownMenu ask() {
    return editor.complete(cursor());
  }

  /** The menu after the last of these letters. */
  ShownMenu type(String letters) {
    return letters
        .codePoints()
        .mapToObj(letter -> press(beforeCursor + Character.toString(letter)))
        .toList()
        .get(letters.codePointCount(0, letters.length()) - 1);
  }

  ShownMenu backspace() {
    return press(
        beforeCursor.substring(0, beforeCursor.offsetByCodePoints(beforeCursor.length(), -1)));
  }

  JsonObject cursor() {
    return editor.cursorIn(uri, beforeCursor + TestEditor.CURSOR);
  }

  @Override
  public void close() {
    editor.closeFile(uri);
  }

  private ShownMenu press(String now) {
    String old = beforeCursor;
    JsonObject from = cursor();
    beforeCursor = now;
    JsonObject to = cursor();
    boolean inserts = now.length() > old.length();
    editor.change(
        uri,
        json(
            "{range: {start: %s, end: %s}, text: %s}",
            at(inserts ? from : to, "position"),
            at(from, "position"),
            inserts ? now.substring(old.length()) : ""));
    return ask();
  }
}
