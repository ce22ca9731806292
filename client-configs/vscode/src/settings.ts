import * as vscode from "vscode";

/** Changes the user's value, or the workspace's if it has one, since that would override it. */
export function changeSetting(name: string, value: unknown): Thenable<void> {
  const settings = vscode.workspace.getConfiguration();
  return settings.update(name, value, settings.inspect(name)?.workspaceValue === undefined);
}
