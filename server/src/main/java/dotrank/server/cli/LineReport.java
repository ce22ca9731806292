package dotrank.server.cli;

import com.google.gson.JsonObject;
import dotrank.runtime.LineCompleter;
import dotrank.runtime.Model;
import dotrank.runtime.Project;
import dotrank.runtime.lm.LanguageModel;
import dotrank.runtime.lm.LineModel;
import dotrank.server.cli.options.CommandFailure;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * What {@code dotrank complete --line} prints: the ghost text at a cursor where no menu is open.
 */
record LineReport(Optional<LineCompleter.Line> found) {
  static LineReport at(
      LineCompleter.Cursor cursor,
      Model model,
      @Nullable LanguageModel languageModel,
      Project project)
      throws InterruptedException {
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
    return new LineReport(completer.suggest(cursor, () -> false));
  }

  void print(CommandLine command, boolean json) {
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
}
