package dotrank.server.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One file of {@code client-configs}, which the build copies into the jar.
 *
 * @param beforeProgram the text that leads up to the string that names the program; empty if none
 *     does
 * @param advice where the file goes
 */
record EditorConfig(String editor, String file, String beforeProgram, String advice) {
  private static final String ONLY_SERVER = "Switch any other Python server off.";

  static final List<EditorConfig> ALL =
      List.of(
          new EditorConfig(
              "vscode",
              "vscode/settings.json",
              "\"dotrank.path\": ",
              """
              Install dotrank's .vsix with `code --install-extension FILE`. It needs no settings.
              To have it start this dotrank and no other, merge this into your user settings."""),
          new EditorConfig(
              "vscode-generic",
              "vscode/generic-client.json",
              "\"glspc.server.command\": ",
              "Install the extension zsol.vscode-glspc, and merge this into your user settings."),
          new EditorConfig(
              "jupyterlab",
              "jupyterlab/dotrank.json",
              "\"argv\": [",
              """
              JupyterLab needs jupyterlab-lsp, and finds a dotrank in its own environment by itself.
              For one that is installed elsewhere, save this as
              ~/.jupyter/jupyter_server_config.d/dotrank.json and restart JupyterLab.
              If basedpyright is installed too, give dotrank a priority above 50 in
              Settings, Language Servers."""),
          new EditorConfig(
              "neovim",
              "neovim/dotrank.lua",
              "cmd = { ",
              """
              Save this as ~/.config/nvim/plugin/dotrank.lua, or on Windows in
              ~/AppData/Local/nvim/plugin. %s
              With nvim-cmp or blink.cmp, also run `dotrank config` with nvim-cmp or blink-cmp."""
                  .formatted(ONLY_SERVER)),
          new EditorConfig(
              "nvim-cmp",
              "neovim/nvim-cmp.lua",
              "",
              "Put this after your cmp.setup(). You also need `dotrank config neovim`."),
          new EditorConfig(
              "blink-cmp",
              "neovim/blink-cmp.lua",
              "",
              "Merge this into blink.cmp's options. You also need `dotrank config neovim`."),
          new EditorConfig(
              "emacs",
              "emacs/dotrank-eglot.el",
              "python-ts-mode) ",
              """
              Add this to your init file, such as ~/.emacs.d/init.el. It is for Eglot: with
              lsp-mode, run `dotrank config lsp-mode` instead."""),
          new EditorConfig(
              "lsp-mode",
              "emacs/dotrank-lsp-mode.el",
              "lsp-stdio-connection '(",
              "Add this to your init file, such as ~/.emacs.d/init.el."),
          new EditorConfig(
              "helix",
              "helix/languages.toml",
              "command = ",
              """
              Merge this into ~/.config/helix/languages.toml, or on Windows into
              %AppData%\\helix\\languages.toml."""),
          new EditorConfig(
              "sublime-text",
              "sublime-text/LSP.sublime-settings",
              "\"command\": [",
              """
              Install the package LSP, and merge this into Preferences, Package Settings, LSP,
              Settings. %s"""
                  .formatted(ONLY_SERVER)),
          new EditorConfig(
              "zed",
              "zed/settings.json",
              "\"path\": ",
              "Merge this into your settings, which the command `zed: open settings file` shows."));

  String text() {
    try (InputStream in = EditorConfig.class.getResourceAsStream("client-configs/" + file)) {
      return new String(Objects.requireNonNull(in, file).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The text, made to start this program. */
  String textFor(String program) {
    // JSON, TOML, Lua and Emacs Lisp agree on these two escapes.
    String quoted = '"' + program.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    String named = Pattern.quote(beforeProgram) + "\"[^\"]*\"";
    return beforeProgram.isEmpty()
        ? text()
        : text().replaceFirst(named, Matcher.quoteReplacement(beforeProgram + quoted));
  }
}
