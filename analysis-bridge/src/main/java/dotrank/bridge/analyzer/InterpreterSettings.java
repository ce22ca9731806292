package dotrank.bridge.analyzer;

import dotrank.bridge.analyzer.AnalyzerProfile.Behavior;
import dotrank.bridge.analyzer.EnvironmentSupport.Route;
import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.python.ProjectEnvironment;
import dotrank.bridge.python.ProxyEnvironments;
import dotrank.bridge.python.SearchPath;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.text.FileUris;
import dotrank.bridge.text.WorkspaceFolders;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Points one analyzer process at the right Python environment by amending the settings on their way
 * to it. Where there is nothing to add, each method returns the very message that it was given.
 * Amending reads files and may run Python, so it is done on the process's own threads.
 */
final class InterpreterSettings implements AutoCloseable {
  static final String CHANGE = "workspace/didChangeConfiguration";
  static final String OPTIONS = "initializationOptions";
  static final SettingPath ALL_OPTIONS = SettingPath.initialization("");
  static final SettingPath ALL_CONFIGURATION = SettingPath.configuration("");

  private final Analyzer analyzer;
  private final AnalyzerProfile profile;
  private final Optional<Path> python;
  private final Map<String, String> variables;
  private final JsonSlice options;
  private final List<Path> folders;
  private final boolean editorCanBeAsked;
  private final SearchPath search;
  private final ProxyEnvironments proxies;

  InterpreterSettings(
      Analyzer analyzer,
      Optional<Path> python,
      JsonSlice initializeParams,
      Map<String, String> variables) {
    this.analyzer = analyzer;
    this.profile = analyzer.profile();
    this.python = python;
    this.variables = variables;
    this.options = initializeParams.get(OPTIONS);
    this.folders = WorkspaceFolders.openedBy(initializeParams).paths();
    this.editorCanBeAsked =
        initializeParams.get("capabilities", "workspace", "configuration").isTrue();
    this.search = SearchPath.of(variables, "PATH");
    this.proxies =
        new ProxyEnvironments(
            search, () -> EnvironmentSupport.defaultInterpreter(analyzer, search));
  }

  /** Amends the analyzer's environment variables. */
  void amendVariables(Map<String, String> environment) {
    if (profile.has(Behavior.QUERIES_WITHOUT_ISOLATION)) {
      environment.put("PYTHONSAFEPATH", "1");
    }
    Optional<Path> folder = mainFolder();
    if (!profile.isKnown()) {
      chosenFor(folder).ifPresent(interpreter -> activate(interpreter, environment));
    }
    for (SettingPath setting : profile.environmentSettings()) {
      // A variable holds for all folders, so it is not for an analyzer that asks for each.
      if (setting.channel() == SettingPath.Channel.VARIABLE && !pullsSettings()) {
        EnvironmentSupport.of(analyzer, folder, variables)
            .filter(support -> support.route() == Route.FOLDER)
            .map(support -> support.environment().folder().toString())
            .ifPresent(prefix -> environment.put(setting.names().get(0), prefix));
      }
    }
  }

  /** What to send the analyzer for a request or a notification from the editor. */
  List<Message> amend(Message message) {
    return switch (message.method()) {
      case "initialize" -> List.of(amendParam(withoutSelection(message), OPTIONS, ALL_OPTIONS));
      case CHANGE -> List.of(amendChange(message));
      case "initialized" -> Stream.concat(Stream.of(message), firstChange().stream()).toList();
      default -> List.of(message);
    };
  }

  /** Amends the editor's answer to a request from the analyzer. */
  Message amendAnswer(Message request, Message answer) {
    return ConfigurationAnswers.map(
        request,
        answer,
        (item, values) -> {
          Optional<Path> scope = item.get("scopeUri").string().flatMap(FileUris::toPath);
          return amendSection(
              ConfigurationAnswers.sectionOf(item), scope.or(this::mainFolder), values);
        });
  }

  @Override
  public void close() {
    proxies.close();
  }

  /** To an analyzer that asks for its settings, a change without any only says "ask again". */
  private Message amendChange(Message change) {
    boolean mayAskAgain = pullsSettings() || (editorCanBeAsked && !profile.isKnown());
    return mayAskAgain && !change.params().get("settings").isObject()
        ? change
        : amendParam(change, "settings", ALL_CONFIGURATION);
  }

  /** The settings to push after {@code initialized} if the analyzer has no way to ask for them. */
  private Optional<Message> firstChange() {
    return editorCanBeAsked
        ? Optional.empty()
        : Optional.of(amendChange(Message.notification(CHANGE, JsonSlice.MISSING)))
            .filter(change -> change.params().isObject());
  }

  /** These settings hold for all folders, so an analyzer that asks for each gets only --python. */
  private Message amendParam(Message message, String name, SettingPath section) {
    if (pullsSettings() && python.isEmpty()) {
      return message;
    }
    JsonSlice values = message.params().get(name);
    JsonSlice amended = amendSection(section, mainFolder(), values);
    return amended == values ? message : message.withParams(message.params().with(name, amended));
  }

  private JsonSlice amendSection(SettingPath section, Optional<Path> folder, JsonSlice values) {
    List<SettingPath> settings =
        Stream.concat(
                profile.interpreterSettings().stream(), profile.environmentSettings().stream())
            .toList();
    if (settings.stream().allMatch(setting -> setting.within(section).isEmpty())) {
      return values;
    }
    Optional<Path> chosen = chosenFor(folder);
    if (chosen.isPresent()) {
      return set(profile.interpreterSettings(), section, values, chosen);
    }
    if (settings.stream()
        .anyMatch(it -> it.isSetIn(section, values) || it.isSetIn(ALL_OPTIONS, options))) {
      return values;
    }
    return EnvironmentSupport.of(analyzer, folder, variables)
        .map(support -> withEnvironment(section, values, support))
        .orElse(values);
  }

  private JsonSlice withEnvironment(
      SettingPath section, JsonSlice values, EnvironmentSupport support) {
    Path prefix = support.environment().folder();
    List<SettingPath> interpreter = profile.interpreterSettings();
    return switch (support.route()) {
      case NONE, FOUND_BY_ANALYZER -> values;
      case FOLDER -> set(profile.environmentSettings(), section, values, Optional.of(prefix));
      case INTERPRETER -> set(interpreter, section, values, search.interpreterIn(prefix));
      case PROXY ->
          proxies
              .interpreterFor(new ProjectEnvironment(prefix))
              .map(
                  proxy ->
                      set(
                          interpreter,
                          section,
                          withoutImports(section, values),
                          Optional.of(proxy)))
              .orElse(values);
    };
  }

  private JsonSlice withoutImports(SettingPath section, JsonSlice values) {
    return SettingPath.setAll(
        profile.importSettings(), section, values, JsonSlice.arrayOf(List.of()));
  }

  private static JsonSlice set(
      List<SettingPath> settings, SettingPath section, JsonSlice values, Optional<Path> path) {
    return path.map(
            it -> SettingPath.setAll(settings, section, values, JsonSlice.of(it.toString())))
        .orElse(values);
  }

  private boolean pullsSettings() {
    return editorCanBeAsked && profile.has(Behavior.PULLS_SETTINGS);
  }

  /** For settings that name no folder: the first that has an interpreter or an environment. */
  private Optional<Path> mainFolder() {
    return folders.stream()
        .filter(
            folder ->
                chosenFor(Optional.of(folder)).isPresent()
                    || (!pullsSettings() && ProjectEnvironment.around(folder).isPresent()))
        .findFirst()
        .or(() -> folders.stream().findFirst());
  }

  /** By --python, or for this folder in the editor. */
  private Optional<Path> chosenFor(Optional<Path> folder) {
    return python.or(() -> SelectedInterpreters.of(folder, options));
  }

  private Message withoutSelection(Message initialize) {
    return options.get(SelectedInterpreters.OPTION).isMissing()
        ? initialize
        : initialize.withParams(
            initialize
                .params()
                .with(List.of(OPTIONS, SelectedInterpreters.OPTION), JsonSlice.MISSING));
  }

  /** Does what an environment's {@code activate} script would, which most analyzers heed. */
  private static void activate(Path interpreter, Map<String, String> variables) {
    Path programs = interpreter.resolveSibling(".").normalize();
    variables.merge(
        SearchPath.keyOf(variables, "PATH"),
        programs.toString(),
        (rest, first) -> first + File.pathSeparator + rest);
    variables.remove("VIRTUAL_ENV");
    if (Files.isRegularFile(programs.resolveSibling("pyvenv.cfg"))) {
      variables.put("VIRTUAL_ENV", String.valueOf(programs.getParent()));
    }
  }
}
