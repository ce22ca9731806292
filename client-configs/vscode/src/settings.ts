import * as vscode from "vscode";

/** Changes the user's value, or the workspace's if it has one, since that would override it. */
export function changeSetting(name: string, value: unknown): Thenable<void> {
  const settings = vscode.workspace.getConfiguration();
  return settings.update(name, value, settings.inspect(name)?.workspaceValue === undefined);
}

/** On the tab that counts: a remote window does not list a machine's settings among the user's. */
export function openSetting(name: string): Thenable<unknown> {
  const inWorkspace = vscode.workspace.getConfiguration().inspect(name)?.workspaceValue !== undefined;
  const tab = inWorkspace ? "Workspace" : vscode.env.remoteName ? "Remote" : "";
  return vscode.commands.executeCommand(`workbench.action.open${tab}Settings`, { query: name });
}

/** One of the server's settings, as text. A flag in dotrank.arguments overrides the setting. */
export function inForce(name: "top" | "stars" | "lines"): string {
  const settings = vscode.workspace.getConfiguration("dotrank");
  const words = settings.get<string[]>("arguments", []);
  const end = words.includes("--") ? words.indexOf("--") : words.length;
  for (const [at, word] of words.slice(0, end).entries()) {
    const [flag, value] = word.split("=");
    if (flag === `--no-${name}`) {
      return "false";
    }
    if (flag === `--${name}`) {
      return value ?? (name === "top" ? String(words[at + 1]) : "true");
    }
  }
  return String(settings.get(name));
}
