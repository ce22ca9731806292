package dotrank.server.install;

import dotrank.bridge.python.SearchPath;
import dotrank.server.install.PinnedModel.PinnedFile;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The environment variables of Hugging Face's own client, with the meanings that they have there.
 */
record HubSettings(Map<String, String> variables) {
  private static final String USUAL_ENDPOINT = "https://huggingface.co";

  /** An access token, and the variable or file that it came from. */
  record Token(String value, String origin) {
    @Override
    public String toString() {
      return "the token in " + origin;
    }
  }

  URI addressOf(PinnedModel model, PinnedFile file) throws InstallException {
    String endpoint =
        first("HF_ENDPOINT", "hf_endpoint").orElse(USUAL_ENDPOINT).replaceAll("/+$", "");
    return address(
        String.join("/", endpoint, model.repository(), "resolve", model.revision(), file.name()),
        "https?",
        "HF_ENDPOINT is not an http:// or https:// address");
  }

  /** The variable that forbids all requests, if one does. */
  Optional<String> offlineBy() {
    return firstSet("HF_HUB_OFFLINE", "TRANSFORMERS_OFFLINE").filter(this::isTrue);
  }

  Optional<Token> token() throws InstallException {
    if (isTrue("HF_HUB_DISABLE_IMPLICIT_TOKEN")) {
      return Optional.empty();
    }
    Optional<String> name = firstSet("HF_TOKEN", "HUGGING_FACE_HUB_TOKEN");
    Optional<Path> file = path("HF_TOKEN_PATH").or(() -> home().map(it -> it.resolve("token")));
    Token token;
    if (name.isPresent()) {
      token = new Token(first(name.get()).orElseThrow(), name.get());
    } else if (file.isPresent() && Files.isRegularFile(file.get())) {
      token = new Token(read(file.get()).strip(), file.get().toString());
    } else {
      return Optional.empty();
    }
    // Java would refuse such a header with a message that shows it.
    if (!token.value().matches("\\p{Graph}*")) {
      throw new InstallException(token + " has a space or another odd character; correct it");
    }
    return Optional.of(token).filter(it -> !it.value().isEmpty());
  }

  /** Where that client keeps the file, if it has downloaded it. */
  Optional<Path> cached(PinnedModel model, PinnedFile file) {
    String repository = "models--" + model.repository().replace("/", "--");
    return path("HF_HUB_CACHE", "HUGGINGFACE_HUB_CACHE")
        .or(() -> home().map(it -> it.resolve("hub")))
        .map(it -> it.resolve(Path.of(repository, "snapshots", model.revision(), file.name())))
        .filter(Files::isReadable);
  }

  /** The first of these variables that is not blank. */
  Optional<String> firstSet(String... names) {
    return Stream.of(names).filter(name -> !variables.getOrDefault(name, "").isBlank()).findFirst();
  }

  /** And its value. */
  Optional<String> first(String... names) {
    return firstSet(names).map(name -> variables.getOrDefault(name, "").strip());
  }

  /** The problem leaves the address out, since it may hold a password. */
  static URI address(String text, String schemes, String problem) throws InstallException {
    try {
      URI address = new URI(text);
      if (address.getHost() == null || !String.valueOf(address.getScheme()).matches(schemes)) {
        throw new InstallException(problem);
      }
      return address;
    } catch (URISyntaxException e) {
      throw new InstallException(problem);
    }
  }

  static int portOf(URI address) {
    if (address.getPort() >= 0) {
      return address.getPort();
    }
    return switch (address.getScheme()) {
      case "http" -> 80;
      case "https" -> 443;
      default -> 1080;
    };
  }

  private boolean isTrue(String name) {
    return first(name).orElse("").matches("(?i)1|on|yes|true");
  }

  private Optional<Path> home() {
    return path("HF_HOME")
        .or(() -> path("XDG_CACHE_HOME").map(it -> it.resolve("huggingface")))
        .or(() -> path("HOME", "USERPROFILE").map(it -> it.resolve(".cache/huggingface")));
  }

  private Optional<Path> path(String... names) {
    String user = first("HOME", "USERPROFILE").orElse("~");
    return first(names)
        .map(it -> it.startsWith("~") ? user + it.substring(1) : it)
        .flatMap(SearchPath::parse);
  }

  private static String read(Path file) throws InstallException {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new InstallException(
          "cannot read the token in %s (%s); correct it, or set HF_HUB_DISABLE_IMPLICIT_TOKEN=1"
              .formatted(file, e),
          e);
    }
  }
}
