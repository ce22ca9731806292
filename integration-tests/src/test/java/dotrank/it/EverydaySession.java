package dotrank.it;

import static dotrank.it.Connection.eventually;
import static dotrank.it.TestJson.json;
import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * An analyzer behind dotrank and alone, in a project that holds one case at a time. The case's
 * files lie at its root, since ty knows no project within a project.
 */
final class EverydaySession implements AutoCloseable {
  /** pyrefly auto-imports only from what it has read, as it has in a project that uses these. */
  static final String LIBRARIES =
      """
      from click import *
      from django.db.models import *
      from django.http import *
      from django.views.generic import *
      from flask import *
      from matplotlib.pyplot import *
      from numpy import *
      from pandas import *
      from pydantic import *
      from pytest import *
      from requests import *
      from sqlalchemy.orm import *
      """;

  private static final int CREATED = 1;
  private static final int CHANGED = 2;
  private static final int DELETED = 3;

  private final RealAnalyzer analyzer;
  private final Path root;
  private final TestEditor editor;
  private final TestEditor alone;
  private final List<TestEditor> both;
  private int stamps;
  private boolean analyzersAreBehind;

  EverydaySession(RealAnalyzer analyzer, Path root) {
    this.analyzer = analyzer;
    this.root = root;
    Folders.write(root.resolve("pyrefly.toml"), RanksIT.PYTHON_TOML);
    Folders.write(root.resolve("ty.toml"), "[environment]\n" + RanksIT.PYTHON_TOML);
    writeStamp();
    this.editor = new TestEditor(analyzer.wrapped(), root).named("Neovim");
    this.alone = new TestEditor(analyzer.alone(), root);
    this.both = List.of(editor, alone);
  }

  void start(Path python) {
    for (TestEditor each : both) {
      analyzer.chooseInterpreter(each, python);
      each.initialize();
    }
    editor.awaitReady();
    for (TestEditor each : both) {
      eventually(
          () -> assertThat(each.menuAt("import flask\nflask.$0").members()).contains("Flask"));
    }
    awaitAnalyzers();
    // With the stamp, which pyrefly might else read afresh before it has caught up.
    both.forEach(each -> each.keepImported(LIBRARIES + "import _stamp\n"));
  }

  RankTable.Row rank(String topic, SnippetCase example) throws IOException {
    List<Path> others = example.otherFiles().keySet().stream().map(root::resolve).toList();
    example.writeOtherFiles(root);
    report(others, CREATED, others.size());
    if (analyzersAreBehind) {
      awaitAnalyzers();
    }
    // pyrefly reads a file that nothing imports only once it is open.
    boolean autoImports = example.note("want").stream().anyMatch(name -> name.contains("@"));
    List<String> open = autoImports ? List.copyOf(example.otherFiles().keySet()) : List.of();
    for (TestEditor each : both) {
      open.forEach(file -> each.open(each.uri(file), example.otherFiles().get(file)));
    }

    String uri = editor.uri(example.path());
    RankTable.Row row =
        RankTable.Row.of(
            topic,
            example,
            CaseMenu.typedInto(editor, uri, example),
            CaseMenu.askedOf(alone, uri, example));

    for (TestEditor each : both) {
      open.forEach(file -> each.closeFile(each.uri(file)));
      each.server.forget();
    }
    for (Path file : others) {
      Files.delete(file);
    }
    // An empty folder would still be a package.
    List<Path> folders = Folders.everythingIn(root).stream().filter(Files::isDirectory).toList();
    for (int i = folders.size() - 1; i >= 0; i--) {
      Files.delete(folders.get(i));
    }
    report(others, DELETED, 0);
    return row.with(analyzer);
  }

  @Override
  public void close() {
    try {
      editor.close();
    } finally {
      alone.close();
    }
  }

  private void report(List<Path> files, int change, int remaining) {
    if (!files.isEmpty()) {
      tell(files, change);
      analyzersAreBehind = true;
      // One more for the stamp.
      eventually(
          () -> assertThat(text(editor.status(), "indexedFiles")).isEqualTo("" + (remaining + 1)));
    }
  }

  /** Analyzers read changes in the background, in order: this makes one more, and waits for it. */
  private void awaitAnalyzers() {
    stamps++;
    tell(List.of(writeStamp()), CHANGED);
    for (TestEditor each : both) {
      eventually(
          () ->
              assertThat(each.menuAt(each.uri("_probe.py"), "import _stamp\n_stamp.$0").members())
                  .contains("stamp_" + stamps));
    }
    analyzersAreBehind = false;
  }

  private Path writeStamp() {
    return Folders.write(root.resolve("_stamp.py"), "stamp_" + stamps + " = 0\n");
  }

  private void tell(List<Path> files, int change) {
    List<JsonObject> changes =
        files.stream()
            .map(file -> json("{uri: %s, type: %s}", file.toUri().toString(), change))
            .toList();
    for (TestEditor each : both) {
      each.server.tell("workspace/didChangeWatchedFiles", json("{changes: %s}", changes));
    }
  }
}
