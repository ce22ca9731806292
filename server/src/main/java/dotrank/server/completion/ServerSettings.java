package dotrank.server.completion;

import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.json.JsonSlice.Field;
import dotrank.runtime.Completion;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a user may set. An empty component is left to a weaker source, or to its default. */
public record ServerSettings(
    Optional<Boolean> stars,
    Optional<Boolean> guesses,
    Optional<Integer> top,
    Optional<List<String>> exclude,
    Optional<Scope> scope,
    Optional<Boolean> lines) {
  /** Which completions are ranked. */
  public enum Scope {
    ALL,
    MEMBERS;

    /** What a user may write. */
    public static final String CHOICES = "all or members";

    public static Optional<Scope> named(String name) {
      return Stream.of(values())
          .filter(scope -> scope.name().toLowerCase(Locale.ROOT).equals(name))
          .findFirst();
    }
  }

  public static final String SECTION = "dotrank";
  public static final ServerSettings UNSET =
      new ServerSettings(
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty());

  /**
   * Reads the {@code dotrank} section. A bad value is reported and left unset. Other names are
   * ignored, since an editor's extension keeps its own settings in the same section.
   */
  public static ServerSettings read(JsonSlice section, Consumer<String> warnings) {
    var reader = new Reader(section.fields(), warnings);
    return new ServerSettings(
        reader.read("stars", "true or false", ServerSettings::asBoolean),
        reader.read("guesses", "true or false", ServerSettings::asBoolean),
        reader.read("top", "a whole number from 0 up", ServerSettings::asCount),
        reader.read("exclude", "a list of globs", ServerSettings::asStrings),
        reader.read("scope", Scope.CHOICES, value -> value.string().flatMap(Scope::named)),
        reader.read("lines", "true or false", ServerSettings::asBoolean));
  }

  public ServerSettings over(ServerSettings weaker) {
    return new ServerSettings(
        stars.or(weaker::stars),
        guesses.or(weaker::guesses),
        top.or(weaker::top),
        exclude.or(weaker::exclude),
        scope.or(weaker::scope),
        lines.or(weaker::lines));
  }

  /** Whether the user wants completions of this kind ranked. */
  public boolean covers(Completion.Kind kind) {
    return switch (kind) {
      case MEMBER -> true;
      case NAME, ARGUMENT, IMPORT -> scope.orElse(Scope.ALL) == Scope.ALL;
      case STRING, DEFINITION -> guessesWords();
    };
  }

  /** Whether the user wants words of dotrank's own away from a dot. */
  public boolean guessesWords() {
    return makesGuesses() && rankedCount() > 0 && covers(Completion.Kind.NAME);
  }

  public boolean completesLines() {
    return lines.orElse(true);
  }

  boolean showsStars() {
    return stars.orElse(true);
  }

  boolean makesGuesses() {
    return guesses.orElse(true);
  }

  int rankedCount() {
    return top.orElse(Integer.MAX_VALUE);
  }

  public List<String> excludedGlobs() {
    return exclude.orElse(List.of());
  }

  private static Optional<Boolean> asBoolean(JsonSlice value) {
    return value.isTrue() || value.isFalse() ? Optional.of(value.isTrue()) : Optional.empty();
  }

  private static Optional<Integer> asCount(JsonSlice value) {
    return value.integer().stream().filter(number -> number >= 0).boxed().findFirst();
  }

  private static Optional<List<String>> asStrings(JsonSlice value) {
    List<JsonSlice> elements = value.elements();
    List<String> strings = elements.stream().flatMap(element -> element.string().stream()).toList();
    // Lua cannot tell an empty list from an empty object.
    boolean isList = value.isArray() || (value.isObject() && value.fields().isEmpty());
    return isList && strings.size() == elements.size() ? Optional.of(strings) : Optional.empty();
  }

  private record Reader(List<Field> fields, Consumer<String> warnings) {
    <T> Optional<T> read(String name, String wanted, Function<JsonSlice, Optional<T>> parse) {
      JsonSlice json = JsonSlice.find(fields, name);
      Optional<T> value = parse.apply(json);
      if (value.isEmpty() && !json.isNullOrMissing()) {
        warnings.accept(
            "the setting %s.%s must be %s, so %.80s is ignored"
                .formatted(SECTION, name, wanted, json));
      }
      return value;
    }
  }
}
