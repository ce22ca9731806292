import * as vscode from "vscode";
import { DEFAULT_INTERPRETER } from "./interpreter";
import { warnOfOtherServers } from "./rivals";
import { Server } from "./server";

const COMMAND_LINE = ["dotrank.path", "dotrank.arguments", DEFAULT_INTERPRETER];

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("dotrank");
  const own = new Server(log);
  server = own;
  const begin = () => {
    void own.update();
    if (vscode.workspace.isTrusted) {
      void warnOfOtherServers(context.globalState);
    }
  };
  context.subscriptions.push(
    log,
    vscode.commands.registerCommand("dotrank.restart", () => own.restart()),
    vscode.commands.registerCommand("dotrank.showLog", () => log.show(true)),
    vscode.workspace.onDidGrantWorkspaceTrust(begin),
    vscode.workspace.onDidChangeWorkspaceFolders(() => own.update()),
    vscode.workspace.onDidChangeConfiguration((change) =>
      COMMAND_LINE.some((setting) => change.affectsConfiguration(setting))
        ? own.update()
        : own.settingsChanged(),
    ),
  );
  begin();
}

export function deactivate(): Promise<void> | undefined {
  return server?.close();
}
