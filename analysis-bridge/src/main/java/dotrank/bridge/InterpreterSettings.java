package dotrank.bridge;

import dotrank.bridge.PythonEnvironment.Active;
import dotrank.bridge.PythonEnvironment.Chosen;
import dotrank.bridge.PythonEnvironment.InProject;
import dotrank.bridge.protocol.FileUris;
import dotrank.bridge.protocol.JsonSlice;
import dotrank.bridge.protocol.Message;
import dotrank.bridge.protocol.WorkspaceFolders;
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
final class InterpreterSettings {
  private static final String CHANGE = "workspace/didChangeConfiguration";

  private final Habits habits;
  private final Optional<Path> python;
  private final Optional<Path> root;
  private final Map<String, String> ownVariables;
  private final boolean editorCanBeAsked;

  /** By workspace folder. Settings come a section at a time, so this must be remembered. */
  private final Map<Optional<Path>, Set<Setting>> setByEditor = new HashMap<>();

  InterpreterSettings(Habits habits, Optional<Path> python, JsonSlice initializeParams) {
    this(habits, python, initializeParams, System.getenv());
  }

  InterpreterSettings(
      Habits habits,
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
    } else if (environment instanceof Chosen chosen && habits == Habits.UNKNOWN) {
      activate(chosen.interpreter(), variables);
    }
  }

  Message amendInitialize(Message initialize) {
    return amendParam(initialize, "initializationOptions", Setting.initialization(""));
  }

  /** Amends a {@code workspace/didChangeConfiguration}, unless it only says "ask me again". */
  Message amendChange(Message change) {
    return editorCanBeAsked && !change.params().get("settings").isObject()
        ? change
        : amendParam(change, "settings", Setting.configuration(""));
  }

  /** The settings to push after {@code initialized} if the analyzer has no way to ask for them. */
  Optional<Message> firstChange() {
    Message empty = Message.notification(CHANGE, JsonSlice.MISSING);
    return editorCanBeAsked
        ? Optional.empty()
        : Optional.of(amendChange(empty)).filter(change -> change.params().isObject());
  }

  /** Amends the editor's answer to a {@code workspace/configuration} request with these params. */
  Message amendAnswer(JsonSlice asked, Message answer) {
    List<JsonSlice> items = asked.get("items").elements();
    List<JsonSlice> values = answer.result().elements();
    if (items.size() != values.size()) {
      return answer;
    }
    List<JsonSlice> amended = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      Setting section = Setting.configuration(items.get(i).get("section").string().orElse(""));
      Optional<Path> scope = items.get(i).get("scopeUri").string().flatMap(FileUris::toPath);
      amended.add(amend(section, scope.or(() -> root), values.get(i)));
    }
    return amended.equals(values) ? answer : answer.withResult(JsonSlice.arrayOf(amended));
  }

  private Message amendParam(Message message, String name, Setting section) {
    JsonSlice values = message.params().get(name);
    JsonSlice amended = amend(section, root, values);
    return amended == values ? message : message.withParams(message.params().with(name, amended));
  }

  private JsonSlice amend(Setting section, Optional<Path> folder, JsonSlice values) {
    boolean editorChose = editorChose(section, folder, values);
    PythonEnvironment environment =
        PythonEnvironment.find(python, folder, ownVariables).orElse(null);
    if (environment instanceof Chosen chosen) {
      return withInterpreter(section, values, chosen.interpreter().toString());
    }
    if (editorChose || habits == Habits.UNKNOWN) {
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

  private boolean editorChose(Setting section, Optional<Path> folder, JsonSlice values) {
    Set<Setting> set = setByEditor.computeIfAbsent(folder, unused -> new HashSet<>());
    for (Setting setting : habits.interpreterSettings()) {
      Optional<List<String>> path = setting.within(section);
      if (path.isPresent() && at(values, path.get()).string().orElse("").isBlank()) {
        set.remove(setting);
      } else if (path.isPresent()) {
        set.add(setting);
      }
    }
    return !set.isEmpty();
  }

  private JsonSlice withInterpreter(Setting section, JsonSlice values, String interpreter) {
    return update(habits.interpreterSettings(), section, values, old -> JsonSlice.of(interpreter));
  }

  private JsonSlice withPackages(Setting section, JsonSlice values, InProject venv) {
    List<Setting> switches = new ArrayList<>(habits.implicitSwitches());
    switches.removeIf(setting -> hasParent(setting, section, values));
    List<Setting> lists = new ArrayList<>(habits.overridingPackageSettings());
    lists.removeIf(setting -> !hasParent(setting, section, values));
    lists.addAll(habits.packageSettings());

    JsonSlice switchedOn = update(switches, section, values, old -> JsonSlice.of(true));
    return update(lists, section, switchedOn, old -> appended(old, venv.packages()));
  }

  private static boolean hasParent(Setting setting, Setting section, JsonSlice values) {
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
      List<Setting> settings, Setting section, JsonSlice values, UnaryOperator<JsonSlice> change) {
    JsonSlice updated = values;
    for (Setting setting : settings) {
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
