package dotrank.server.cli;

import dotrank.bridge.analyzer.Analyzer;
import dotrank.bridge.analyzer.AnalyzerException;
import dotrank.server.cli.options.CacheFolder;
import dotrank.server.cli.options.ModelOptions;
import dotrank.server.completion.ServerSettings;
import dotrank.server.lsp.LanguageServer;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Starts the server without picocli where an editor chooses nothing but the analyzer. picocli would
 * take longer than all the rest of the start. Every other line, and every mistake, is left to
 * {@link ServeCommand}.
 */
final class QuickStart {
  private QuickStart() {}

  /** The exit status, or empty if nothing was read or written because the line is not so simple. */
  static OptionalInt serve(List<String> args, InputStream in, OutputStream out) {
    Optional<Analyzer> analyzer = analyzerIn(args);
    if (analyzer.isEmpty() || Analyzer.isThisProgram() || Terminal.isAttached()) {
      return OptionalInt.empty();
    }
    var setup =
        new LanguageServer.Setup(
            analyzer.get(),
            Optional.empty(),
            new ModelOptions()::open,
            Optional.empty(),
            CacheFolder::startProject,
            ServerSettings.UNSET);
    Logging.forServer(Optional.empty(), /* verbose= */ false);
    try {
      return OptionalInt.of(LanguageServer.serve(setup, in, out));
    } finally {
      Logging.finish();
    }
  }

  /** Reads {@code [serve] [--stdio] [--analyzer NAME [--stdio] | -- COMMAND...]}. */
  private static Optional<Analyzer> analyzerIn(List<String> args) {
    List<String> options = without("serve", args);
    List<String> choice = without("--stdio", options);
    try {
      if (choice.isEmpty()) {
        return Optional.of(Analyzer.best());
      }
      if (choice.size() > 1 && choice.get(0).equals("--")) {
        return Optional.of(Analyzer.ofCommand(choice.subList(1, choice.size())));
      }
      boolean named =
          choice.get(0).equals("--analyzer")
              && (choice.size() == 2 || (options.size() == 3 && options.get(2).equals("--stdio")))
              && Analyzer.names().contains(choice.get(1));
      return named ? Optional.of(Analyzer.named(choice.get(1))) : Optional.empty();
    } catch (AnalyzerException notInstalled) {
      return Optional.empty();
    }
  }

  private static List<String> without(String first, List<String> words) {
    return !words.isEmpty() && words.get(0).equals(first) ? words.subList(1, words.size()) : words;
  }
}
