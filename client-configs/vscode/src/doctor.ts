import { execFile } from "node:child_process";
import { homedir } from "node:os";
import * as vscode from "vscode";
import type { Program } from "./bundled";

/** The folder of the open file, else the first. */
export function currentFolder(): vscode.WorkspaceFolder | undefined {
  const file = vscode.window.activeTextEditor?.document.uri;
  return (file && vscode.workspace.getWorkspaceFolder(file)) ?? vscode.workspace.workspaceFolders?.[0];
}

/** Writes the report of `dotrank doctor` to the log, for users who have no such command. */
export async function showReport(doctor: Program, log: vscode.OutputChannel): Promise<void> {
  const options = {
    cwd: currentFolder()?.uri.fsPath ?? homedir(),
    env: { ...(doctor.env ?? process.env), NO_COLOR: "1" },
    windowsHide: true,
  };
  const report = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: "dotrank doctor" },
    () =>
      new Promise<string>((resolve) =>
        execFile(doctor.command, doctor.args, options, (error, printed, errors) =>
          resolve(printed + errors || (error?.message ?? "")),
        ),
      ),
  );
  log.appendLine(`dotrank doctor, in ${options.cwd}:\n${report}`);
  log.show(true);
}
