package dotrank.server.cli;

import com.google.gson.JsonObject;
import dotrank.bridge.python.InstalledPackages;
import dotrank.runtime.LineCompleter;
import dotrank.runtime.Model;
import dotrank.runtime.Project;
import dotrank.runtime.lm.LanguageModel;
import dotrank.runtime.lm.LineModel;
import dotrank.server.cli.options.CacheFolder;
import dotrank.server.cli.options.CommandFailure;
import dotrank.server.cli.options.LanguageModelOption;
import dotrank.server.cli.options.ModelOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * What {@code dotrank complete --line} prints: the ghost text at a cursor where no menu is open.
 */
record LineReport(ModelOptions models, LanguageModelOption lm, CommandLine command) {
  void print(LineCompleter.Cursor cursor, Optional<Path> root, Optional<Path> python, boolean json)
      throws InterruptedException {
    Optional<LineCompleter.Line> found = suggest(cursor, root, python);
    if (json) {
      var report = new JsonObject();
      report.addProperty("text", found.map(LineCompleter.Line::text).orElse(""));
      report.addProperty("replaces", found.map(LineCompleter.Line::replaced).orElse(0));
      report.addProperty("probability", found.map(LineCompleter.Line::probability).orElse(0.0));
      command.getOut().println(report);
    } else if (found.isPresent()) {
      command.getOut().println(found.get().text());
    } else {
      Main.report(command.getErr(), "no ghost text is likely enough here");
    }
  }

  private Optional<LineCompleter.Line> suggest(
      LineCompleter.Cursor cursor, Optional<Path> root, Optional<Path> python)
      throws InterruptedException {
    try (Project project = CacheFolder.startProject()) {
      project.configure(root.stream().toList(), List.of());
      var installed = new InstalledPackages(python, root);
      project.setInstalled(() -> installed.awaited().get());
      project.edit(cursor.file(), cursor.source()::text);
      try (Model model = models.load();
          LanguageModel languageModel = languageModel()) {
        if (!model.completesLines()) {
          throw new CommandFailure(
              "the model %s has no gate for lines; use the shipped model, or fine-tune that"
                  .formatted(model.name()));
        }
        var completer = new LineCompleter(model, project);
        if (languageModel != null) {
          completer.use(new LineModel(languageModel, () -> false, piece -> {}));
        }
        project.awaitReady();
        return completer.suggest(cursor, () -> false);
      }
    }
  }

  private @Nullable LanguageModel languageModel() {
    try {
      return lm.load();
    } catch (CommandFailure e) {
      Main.report(command.getErr(), "going on without --lm: " + e.getMessage());
      return null;
    }
  }
}
