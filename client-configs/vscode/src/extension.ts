import * as vscode from "vscode";
import { DISMISS_COMMAND } from "./ghostText";
import { DEFAULT_INTERPRETER } from "./interpreter";
import { INSTALL_COMMAND, LANGUAGE_MODEL, LanguageModel } from "./languageModel";
import { CHOSEN_COMMAND, releaseEnter } from "./newNames";
import { offerToKeepQuickSuggestions } from "./quickSuggestions";
import { MODE_SETTINGS, offerToWorkBeside } from "./rivals";
import { Server } from "./server";
import { openMenusInStrings } from "./strings";

const READ_AT_START = [
  ...["dotrank.path", "dotrank.arguments", LANGUAGE_MODEL, DEFAULT_INTERPRETER],
  ...MODE_SETTINGS,
];

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("dotrank", { log: true });
  const own = new Server(log);
  server = own;
  const languageModel = new LanguageModel(own, log);
  const update = () => {
    void offerToWorkBeside(context.globalState);
    return own.update();
  };
  context.subscriptions.push(
    log,
    vscode.commands.registerCommand("dotrank.restart", () => own.restart()),
    vscode.commands.registerCommand("dotrank.doctor", () => own.doctor()),
    vscode.commands.registerCommand("dotrank.showLog", () => log.show(true)),
    vscode.commands.registerCommand(INSTALL_COMMAND, () => languageModel.install()),
    vscode.commands.registerCommand("dotrank.removeLanguageModel", () => languageModel.remove()),
    vscode.commands.registerCommand(CHOSEN_COMMAND, releaseEnter),
    vscode.commands.registerCommand(DISMISS_COMMAND, () => own.dismissLine()),
    openMenusInStrings(own),
    vscode.extensions.onDidChange(() => update().then(() => own.settingsChanged())),
    vscode.workspace.onDidGrantWorkspaceTrust(update),
    vscode.workspace.onDidChangeWorkspaceFolders(() => own.update()),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (READ_AT_START.some((setting) => change.affectsConfiguration(setting))) {
        await update();
      }
      await own.settingsChanged();
    }),
  );
  void update();
  void offerToKeepQuickSuggestions(context.globalState);
}

export function deactivate(): Promise<void> | undefined {
  return server?.close();
}
