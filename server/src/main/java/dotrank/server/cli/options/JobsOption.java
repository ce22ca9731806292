package dotrank.server.cli.options;

import picocli.CommandLine.Option;

/** How much runs at once. */
public final class JobsOption {
  // An analyzer can take a gigabyte or two, so many cores alone do not justify many of them.
  @Option(
      names = "--jobs",
      paramLabel = "N",
      converter = PositiveNumber.class,
      description = "How many workers run at once. Default: one for each core, up to 4.")
  public int count = Math.min(4, Runtime.getRuntime().availableProcessors());
}
