package dotrank.server.cli;

import dotrank.server.batch.DotSample;
import dotrank.server.cli.options.CacheFolder;
import dotrank.server.cli.options.CommandFailure;
import dotrank.server.cli.options.UnpackedLibraries;
import dotrank.server.install.Hub;
import dotrank.server.install.InstallException;
import dotrank.server.install.Installation;
import dotrank.server.install.PinnedModel;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "lm",
    description = "Install or remove the optional language model, which --lm switches on.",
    subcommands = {LanguageModelCommand.Install.class, LanguageModelCommand.Remove.class})
final class LanguageModelCommand {
  private LanguageModelCommand() {}

  @Command(
      name = "install",
      description = "Download a language model and convert it. It replaces any that is installed.",
      footer = {
        "%nHF_ENDPOINT names a mirror of huggingface.co. HF_TOKEN, HF_HOME, HF_HUB_OFFLINE",
        "and the variables for a proxy work as in Hugging Face's own client.",
        "%nExamples:",
        "  dotrank lm install",
        "  dotrank lm install --from ~/models/SmolLM2-135M"
      })
  static final class Install implements Runnable {
    private static final int MEGABYTE = 1_000_000;

    @Spec private CommandSpec spec;

    @Parameters(
        paramLabel = "MODEL",
        arity = "0..1",
        description = "SmolLM2-135M (the default, 271 MB) or SmolLM2-360M (726 MB).")
    private @Nullable String name;

    @Option(
        names = "--from",
        paramLabel = "DIR",
        description = "Convert the Llama model in this folder, and download nothing.")
    private @Nullable Path from;

    @Override
    public void run() {
      if (from != null && name != null) {
        throw new ParameterException(spec.commandLine(), "give either MODEL or --from, not both");
      }
      Installation installation = CacheFolder.languageModels();
      String installed;
      try {
        if (from == null) {
          PinnedModel pinned = pinned();
          installed = pinned.name();
          download(pinned, installation);
        } else {
          installed = DotSample.nameOf(from);
          spec.commandLine().getErr().println("Converting " + installed);
          installation.install(from, installed);
        }
      } catch (InstallException e) {
        throw new CommandFailure(e);
      } finally {
        UnpackedLibraries.remove();
      }
      spec.commandLine()
          .getOut()
          .printf(
              "Installed %s in %s. Start dotrank with --lm.%n", installed, installation.model());
    }

    private PinnedModel pinned() {
      String known =
          PinnedModel.KNOWN.stream().map(PinnedModel::name).collect(Collectors.joining(" or "));
      String problem = "MODEL must be %s, not %s; others take --from".formatted(known, name);
      return name == null
          ? PinnedModel.KNOWN.get(0)
          : PinnedModel.named(name)
              .orElseThrow(() -> new ParameterException(spec.commandLine(), problem));
    }

    private void download(PinnedModel pinned, Installation installation) throws InstallException {
      PrintWriter err = spec.commandLine().getErr();
      var bar = new ProgressBar(err);
      bar.start("Downloading " + pinned.name(), pinned.size() / MEGABYTE, "MB");
      var progress =
          new LongConsumer() {
            long megabytes;
            boolean finished;

            @Override
            public void accept(long bytes) {
              for (; megabytes < bytes / MEGABYTE; megabytes++) {
                bar.step();
              }
              if (bytes == pinned.size() && !finished) {
                finished = true;
                bar.finish();
                err.println("Converting " + pinned.name());
              }
            }
          };
      try (bar) {
        installation.install(pinned, new Hub(System.getenv(), bar::warn), progress);
      }
    }
  }

  @Command(name = "remove", description = "Delete the language model, and any unfinished download.")
  static final class Remove implements Runnable {
    @Spec private CommandSpec spec;

    @Override
    public void run() {
      Installation installation = CacheFolder.languageModels();
      try {
        spec.commandLine()
            .getOut()
            .println(
                installation.remove()
                    ? "Removed the language model from " + installation.folder() + "."
                    : "No language model is installed.");
      } catch (InstallException e) {
        throw new CommandFailure(e);
      }
    }
  }
}
