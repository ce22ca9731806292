import * as vscode from "vscode";
import { PYTHON_EXTENSION } from "./interpreter";
import { changeSetting } from "./settings";

const MODE = "dotrank.mode";
const LANGUAGE_SERVER = "python.languageServer";
const SWITCH = "disableLanguageServices";
const SILENCED = "otherServersSilenced";
const WORK_BESIDE = "Work Beside It";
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

/** The settings that `worksBeside` depends on. */
export const MODE_SETTINGS = [
  MODE,
  LANGUAGE_SERVER,
  ...[...SERVERS.values()].map((section) => `${section}.${SWITCH}`),
];

/** Another Python server that is switched on. */
interface Rival {
  problem: string;
  /** The button that leads to switching it off. */
  remedy: string;
  apply(): Thenable<unknown>;
}

function activeRivals(): Rival[] {
  const settings = vscode.workspace.getConfiguration();
  const installed = (id: string) => vscode.extensions.getExtension(id) !== undefined;
  const rivals: Rival[] = [...SERVERS]
    .filter(([id, section]) => installed(id) && !settings.get(`${section}.${SWITCH}`))
    .map(([id]) => ({
      problem: `The extension ${id} runs a Python server too`,
      remedy: "Show Extension",
      apply: () => vscode.commands.executeCommand("extension.open", id),
    }));
  if (installed(PYTHON_EXTENSION) && settings.get(LANGUAGE_SERVER) !== "None") {
    rivals.unshift({
      problem: "The Python extension runs Pylance or Jedi",
      remedy: "Switch It Off",
      apply: () => changeSetting(LANGUAGE_SERVER, "None"),
    });
  }
  return rivals;
}

/** Whether dotrank is to add its stars to another server's list, rather than be the server. */
export function worksBeside(): boolean {
  const mode = vscode.workspace.getConfiguration().get(MODE);
  return mode === "beside" || (mode === "auto" && activeRivals().length > 0);
}

/** The problems that this window has told of, so that each is told once. */
const told = new Set<string>();

/** VS Code merges all servers' lists, which buries dotrank's order among duplicates. */
export async function offerToWorkBeside(memory: vscode.Memento): Promise<void> {
  if (!vscode.workspace.isTrusted || worksBeside() || memory.get(SILENCED)) {
    return;
  }
  const untold = activeRivals().filter(({ problem }) => !told.has(problem));
  untold.forEach(({ problem }) => told.add(problem));
  await Promise.all(untold.map((rival) => offer(rival, memory)));
}

async function offer(rival: Rival, memory: vscode.Memento): Promise<void> {
  const choice = await vscode.window.showWarningMessage(
    `${rival.problem}, and will mix its completions into dotrank's. dotrank can work beside it ` +
      "instead, and only add a few starred items above its list.",
    ...[WORK_BESIDE, rival.remedy, NEVER_AGAIN],
  );
  if (choice === WORK_BESIDE) {
    await changeSetting(MODE, "auto");
  } else if (choice === NEVER_AGAIN) {
    await memory.update(SILENCED, true);
  } else if (choice === rival.remedy) {
    await rival.apply();
  }
}

/** The switch that silences another extension's server would silence dotrank's analyzer too. */
export function withoutSwitches(settings: unknown): unknown {
  return JSON.parse(
    JSON.stringify(settings, (key, value: unknown) => (key === SWITCH ? undefined : value)),
  );
}
