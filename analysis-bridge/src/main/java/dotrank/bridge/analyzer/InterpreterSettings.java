package dotrank.bridge.analyzer;

import dotrank.bridge.protocol.FileUris;
import dotrank.bridge.protocol.JsonSlice;
import dotrank.bridge.protocol.Message;
import dotrank.bridge.protocol.WorkspaceFolders;
import dotrank.bridge.python.PythonEnvironment;
import dotrank.bridge.python.PythonEnvironment.Active;
import dotrank.bridge.python.PythonEnvironment.Chosen;
import dotrank.bridge.python.PythonEnvironment.InProject;
import dotrank.bridge.python.SearchPath;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Points an analyzer at the right Python environment by amending the settings on their way to it.
 * Where there is nothing to add, each method returns the very message that it was given.
 */
public final class InterpreterSettings {
  private static final String CHANGE = "workspace/didChangeConfiguration";

  private final AnalyzerProfile habits;
  private final Optional<Path> python;
  private final Optional<Path> root;
  private final Map<String, String> ownVariables;
  private final boolean editorCanBeAsked;

  /** By workspace folder. Settings come a section at a time, so this must be remembered. */
  private final Map<Optional<Path>, Set<SettingPath>> setByEditor = new HashMap<>();

  public InterpreterSettings(
      AnalyzerProfile habits, Optional<Path> python, JsonSlice initializeParams) {
    this(habits, python, initializeParams, System.getenv());
  }

  public InterpreterSettings(
      AnalyzerProfile habits,
      Optional<Path> python,
      JsonSlice initializeParams,
      Map<String, String> ownVariables) {
    this.ownVariables = ownVariables;
    this.habits = habits;
    this.python = python;
    this.root = WorkspaceFolders.openedBy(initializeParams).first();
    this.editorCanBeAsked =
        initializeParams.get("capabilities", "workspace", "configuration").isTrue();
  }

  /** Amends the analyzer's environment variables. */
  void amendVariables(Map<String, String> variables) {
    PythonEnvironment environment = PythonEnvironment.find(python, root, ownVariables).orElse(null);
    if (environment instanceof InProject venv && habits.onlyReadsEnvironments()) {
      variables.put("VIRTUAL_ENV", venv.folder().toString());
    } else if (environment instanceof Chosen chosen && habits == AnalyzerProfile.UNKNOWN) {
      activate(chosen.interpreter(), variables);
    }
  }

  public Message amendInitialize(Message initialize) {
    return amendParam(initialize, "initializationOptions", SettingPath.initialization(""));
  }

  /** Amends a {@code workspace/didChangeConfiguration}, unless it only says "ask me again". */
  public Message amendChange(Message change) {
    return editorCanBeAsked && !change.params().get("settings").isObject()
        ? change
        : amendParam(change, "settings", SettingPath.configuration(""));
  }

  /** The settings to push after {@code initialized} if the analyzer has no way to ask for them. */
  public Optional<Message> firstChange() {
    Message empty = Message.notification(CHANGE, JsonSlice.MISSING);
    return editorCanBeAsked
        ? Optional.empty()
        : Optional.of(amendChange(empty)).filter(change -> change.params().isObject());
  }

  /** Amends the editor's answer to a {@code workspace/configuration} request with these params. */
  public Message amendAnswer(JsonSlice asked, Message answer) {
    List<JsonSlice> items = asked.get("items").elements();
    List<JsonSlice> values = answer.result().elements();
    if (items.size() != values.size()) {
      return answer;
    }
    List<JsonSlice> amended = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      SettingPath section =
          SettingPath.configuration(items.get(i).get("section").string().orElse(""));
      Optional<Path> scope = items.get(i).get("scopeUri").string().flatMap(FileUris::toPath);
      amended.add(amend(section, scope.or(() -> root), values.get(i)));
    }
    return amended.equals(values) ? answer : answer.withResult(JsonSlice.arrayOf(amended));
  }

  private Message amendParam(Message message, String name, SettingPath section) {
    JsonSlice values = message.params().get(name);
    JsonSlice amended = amend(section, root, values);
    return amended == values ? message : message.withParams(message.params().with(name, amended));
  }

  private JsonSlice amend(SettingPath section, Optional<Path> folder, JsonSlice values) {
    boolean editorChose = editorChose(section, folder, values);
    PythonEnvironment environment =
        PythonEnvironment.find(python, folder, ownVariables).orElse(null);
    if (environment instanceof Chosen chosen) {
      return withInterpreter(section, values, chosen.interpreter().toString());
    }
    if (editorChose || habits == AnalyzerProfile.UNKNOWN) {
      return values;
    }
    if (environment instanceof Active active && !habits.findsActiveEnvironment()) {
      return withInterpreter(section, values, active.interpreter().toString());
    }
    if (environment instanceof InProject venv && !habits.onlyReadsEnvironments()) {
      return withPackages(section, withInterpreter(section, values, venv.standIn()), venv);
    }
    return values;
  }

  private boolean editorChose(SettingPath section, Optional<Path> folder, JsonSlice values) {
    Set<SettingPath> set = setByEditor.computeIfAbsent(folder, unused -> new HashSet<>());
    for (SettingPath setting : habits.interpreterSettings()) {
      Optional<List<String>> path = setting.within(section);
      if (path.isPresent() && at(values, path.get()).string().orElse("").isBlank()) {
        set.remove(setting);
      } else if (path.isPresent()) {
        set.add(setting);
      }
    }
    return !set.isEmpty();
  }

  private JsonSlice withInterpreter(SettingPath section, JsonSlice values, String interpreter) {
    return update(habits.interpreterSettings(), section, values, old -> JsonSlice.of(interpreter));
  }

  private JsonSlice withPackages(SettingPath section, JsonSlice values, InProject venv) {
    List<SettingPath> switches = new ArrayList<>(habits.implicitSwitches());
    switches.removeIf(setting -> hasParent(setting, section, values));
    List<SettingPath> lists = new ArrayList<>(habits.overridingPackageSettings());
    lists.removeIf(setting -> !hasParent(setting, section, values));
    lists.addAll(habits.packageSettings());

    JsonSlice switchedOn = update(switches, section, values, old -> JsonSlice.of(true));
    return update(lists, section, switchedOn, old -> appended(old, venv.packages()));
  }

  private static boolean hasParent(SettingPath setting, SettingPath section, JsonSlice values) {
    return setting
        .within(section)
        .filter(path -> path.isEmpty() || at(values, path.subList(0, path.size() - 1)).isObject())
        .isPresent();
  }

  private static JsonSlice appended(JsonSlice list, List<Path> folders) {
    List<JsonSlice> longer = new ArrayList<>(list.elements());
    folders.forEach(folder -> longer.add(JsonSlice.of(folder.toString())));
    return JsonSlice.arrayOf(longer);
  }

  private static JsonSlice update(
      List<SettingPath> settings,
      SettingPath section,
      JsonSlice values,
      UnaryOperator<JsonSlice> change) {
    JsonSlice updated = values;
    for (SettingPath setting : settings) {
      Optional<List<String>> path = setting.within(section);
      if (path.isPresent()) {
        updated = updated.with(path.get(), change.apply(at(updated, path.get())));
      }
    }
    return updated;
  }

  private static JsonSlice at(JsonSlice values, List<String> path) {
    return values.get(path.toArray(String[]::new));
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
