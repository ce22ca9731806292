package dotrank.server.install;

import java.util.List;
import java.util.Optional;

/** One revision of a model on Hugging Face, and the files that are needed of it. */
public record PinnedModel(String repository, String revision, List<PinnedFile> files) {
  /** A file, with its size in bytes. */
  public record PinnedFile(String name, long size, String sha256) {}

  private static final PinnedFile SMOL_TOKENIZER =
      new PinnedFile(
          "tokenizer.json",
          2_104_556,
          "9ca9acddb6525a194ec8ac7a87f24fbba7232a9a15ffa1af0c1224fcd888e47c");

  /** The recommended one comes first. */
  public static final List<PinnedModel> KNOWN =
      List.of(
          new PinnedModel(
              "HuggingFaceTB/SmolLM2-135M",
              "93efa2f097d58c2a74874c7e644dbc9b0cee75a2",
              List.of(
                  new PinnedFile(
                      "config.json",
                      704,
                      "1d556eab73b69c7f11f64c557a2f9c6f440bd4c6b89bb2584a6b498c92603843"),
                  SMOL_TOKENIZER,
                  new PinnedFile(
                      "model.safetensors",
                      269_060_552,
                      "80521b40281d6ce74e35c9282c22539e75aa0ac8578892b2a59955ef78d55da1"))),
          new PinnedModel(
              "HuggingFaceTB/SmolLM2-360M",
              "f8027fd0eaeea54caa13c31d31b9fdc459c38b49",
              List.of(
                  new PinnedFile(
                      "config.json",
                      689,
                      "34f7801487078de7e434e19162c497e5cc6ff397080e40e8586627cb68a5168a"),
                  SMOL_TOKENIZER,
                  new PinnedFile(
                      "model.safetensors",
                      723_674_912,
                      "7aaff6661428bed033abba9522bec81938678642cca3181fe752b6ca9e1e540f"))));

  /** By its name or its repository's, in any case. */
  public static Optional<PinnedModel> named(String name) {
    return KNOWN.stream()
        .filter(
            each -> each.name().equalsIgnoreCase(name) || each.repository.equalsIgnoreCase(name))
        .findFirst();
  }

  public String name() {
    return repository.substring(repository.indexOf('/') + 1);
  }

  public long size() {
    return files.stream().mapToLong(PinnedFile::size).sum();
  }
}
