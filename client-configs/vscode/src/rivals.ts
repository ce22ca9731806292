import * as vscode from "vscode";
import { PYTHON_EXTENSION } from "./interpreter";

const LANGUAGE_SERVER = "python.languageServer";
const SWITCH = "disableLanguageServices";
const SILENCED = "otherServersSilenced";
const NEVER_AGAIN = "Don't Show Again";

/** Extensions with a Python server of their own, and the settings section of each. */
const SERVERS = new Map([
  ["ms-pyright.pyright", "pyright"],
  ["detachhead.basedpyright", "basedpyright"],
  ["anysphere.cursorpyright", "cursorpyright"],
  ["astral-sh.ty", "ty"],
  ["meta.pyrefly", "python.pyrefly"],
  ["zuban.zubanls", "zuban"],
]);

/** VS Code merges all servers' lists, which buries dotrank's order among duplicates. */
export async function warnOfOtherServers(memory: vscode.Memento): Promise<void> {
  const settings = vscode.workspace.getConfiguration();
  const installed = (id: string) => vscode.extensions.getExtension(id) !== undefined;
  const warn = async (problem: string, remedy: string) => {
    if (memory.get(SILENCED)) {
      return false;
    }
    const message = `${problem}, and will mix its completions into dotrank's.`;
    const choice = await vscode.window.showWarningMessage(message, remedy, NEVER_AGAIN);
    if (choice === NEVER_AGAIN) {
      await memory.update(SILENCED, true);
    }
    return choice === remedy;
  };

  const warnings = [...SERVERS]
    .filter(([id, section]) => installed(id) && !settings.get(`${section}.${SWITCH}`))
    .map(async ([id]) => {
      if (await warn(`The extension ${id} runs a Python server too`, "Show Extension")) {
        await vscode.commands.executeCommand("extension.open", id);
      }
    });
  if (installed(PYTHON_EXTENSION) && settings.get(LANGUAGE_SERVER) !== "None") {
    if (await warn("The Python extension runs its own language server", "Switch It Off")) {
      // A workspace's value would override the user's.
      const inWorkspace = settings.inspect(LANGUAGE_SERVER)?.workspaceValue !== undefined;
      await settings.update(LANGUAGE_SERVER, "None", !inWorkspace);
    }
  }
  await Promise.all(warnings);
}

/** The switch that silences another extension's server would silence dotrank's analyzer too. */
export function withoutSwitches(settings: unknown): unknown {
  return JSON.parse(
    JSON.stringify(settings, (key, value: unknown) => (key === SWITCH ? undefined : value)),
  );
}
