package dotrank.server.lsp;

import dotrank.bridge.json.JsonSlice;
import dotrank.server.completion.ServerSettings;
import java.util.List;
import org.eclipse.lsp4j.ConfigurationItem;
import org.eclipse.lsp4j.ConfigurationParams;
import org.eclipse.lsp4j.MessageType;

/** The settings in force: flags over the workspace configuration over initialization options. */
final class LiveSettings {
  private final EditorConnection editor;
  private final ServerSettings flags;
  private final ServerSettings initial;
  private final boolean editorCanBeAsked;
  private ServerSettings configured = ServerSettings.UNSET;

  LiveSettings(EditorConnection editor, ServerSettings flags, JsonSlice initializeParams) {
    this.editor = editor;
    this.flags = flags;
    this.initial =
        read(editor, initializeParams.get("initializationOptions", ServerSettings.SECTION));
    this.editorCanBeAsked =
        initializeParams.get("capabilities", "workspace", "configuration").isTrue();
  }

  ServerSettings current() {
    return flags.over(configured).over(initial);
  }

  /**
   * Takes the settings that an editor has pushed or, if they lack dotrank's section, asks for it.
   *
   * @param whenKnown runs once {@link #current} is up to date
   */
  void refresh(JsonSlice pushed, Runnable whenKnown) {
    JsonSlice section = pushed.get(ServerSettings.SECTION);
    if (!section.isMissing() || !editorCanBeAsked) {
      configured = read(editor, section);
      whenKnown.run();
      return;
    }
    var item = new ConfigurationItem();
    item.setSection(ServerSettings.SECTION);
    editor.ask(
        "workspace/configuration",
        new ConfigurationParams(List.of(item)),
        answer -> {
          answer.result().elements().forEach(value -> configured = read(editor, value));
          whenKnown.run();
        });
  }

  private static ServerSettings read(EditorConnection editor, JsonSlice section) {
    return ServerSettings.read(
        section, problem -> editor.tellOnce(problem, MessageType.Warning, problem));
  }
}
