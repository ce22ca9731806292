package dotrank.server.cli;

import picocli.CommandLine.Option;

/** How much runs at once. */
final class JobsOption {
  // An analyzer can take a gigabyte or two, so many cores alone do not justify many of them.
  @Option(
      names = "--jobs",
      paramLabel = "N",
      converter = PositiveNumber.class,
      description = "How many workers run at once. Default: one for each core, up to 4.")
  int count = Math.min(4, Runtime.getRuntime().availableProcessors());
}
