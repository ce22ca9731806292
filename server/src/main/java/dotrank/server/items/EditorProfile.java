package dotrank.server.items;

import dotrank.bridge.json.JsonSlice;
import java.util.Set;

/**
 * How an editor treats a menu. The protocol has no capability for the last two, so they go by the
 * editor's name.
 *
 * @param filtersWhileAsking whether its open menu follows the typed letters while it waits for an
 *     incomplete list again. VS Code's does not: Tab then takes the first row, whatever was typed
 * @param showsDetailInMenu whether it puts each item's whole {@code detail} into the item's row
 */
public record EditorProfile(
    StarPlacement star, boolean filtersWhileAsking, boolean showsDetailInMenu) {
  /**
   * Helix, Eglot, nvim-cmp and blink.cmp always filter. Neovim's own menu and lsp-mode, which calls
   * itself "emacs", may show an outdated list unless they are set up as in {@code client-configs}.
   * They stay here, since with a complete list they would not put the typed name first.
   */
  private static final Set<String> FILTERING = Set.of("Neovim", "helix", "emacs", "Eglot");

  /** Older versions of Eglot give no name. */
  private static final Set<String> DETAIL_IN_MENU = Set.of("Neovim", "emacs", "Eglot", "");

  public static EditorProfile of(JsonSlice initializeParams) {
    String name = initializeParams.get("clientInfo", "name").string().orElse("");
    return new EditorProfile(
        StarPlacement.supportedBy(initializeParams),
        FILTERING.contains(name),
        DETAIL_IN_MENU.contains(name));
  }
}
