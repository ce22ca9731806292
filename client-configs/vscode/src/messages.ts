import * as vscode from "vscode";
import { MessageType, type ShowMessageParams } from "vscode-languageclient/node";
import { INSTALL_COMMAND } from "./languageModel";
import { openSetting } from "./settings";

/** Whether dotrank wrote this, and not its analyzer. */
export function isOwn({ message }: ShowMessageParams): boolean {
  return message.startsWith("dotrank: ");
}

/** As the language client would, but with a button for the command that a message recommends. */
export async function showMessage({ type, message }: ShowMessageParams): Promise<void> {
  const show =
    type === MessageType.Error
      ? vscode.window.showErrorMessage
      : type === MessageType.Warning
        ? vscode.window.showWarningMessage
        : vscode.window.showInformationMessage;
  const buttons = message.includes("dotrank lm install") ? ["Install Language Model"] : [];
  if (await show(message, ...buttons)) {
    await vscode.commands.executeCommand(INSTALL_COMMAND);
  }
}

const warned = new Set<string>();

/** Once in this window, with a button to the setting that is at fault, if one is. */
export async function warnOnce(message: string, setting?: string): Promise<void> {
  if (!warned.has(message)) {
    warned.add(message);
    if ((await vscode.window.showWarningMessage(message, ...(setting ? ["Open Setting"] : []))) && setting) {
      await openSetting(setting);
    }
  }
}

export async function explainFailedStart(reason: string): Promise<void> {
  const settings = vscode.workspace.getConfiguration("dotrank");
  const choice = await vscode.window.showErrorMessage(`dotrank did not start: ${reason}`, "Open Setting", "Show Log");
  if (choice === "Open Setting") {
    const onlyPathIsSet = settings.get("path") && settings.get<string[]>("arguments", []).length === 0;
    await openSetting(onlyPathIsSet ? "dotrank.path" : "dotrank.arguments");
  } else if (choice === "Show Log") {
    await vscode.commands.executeCommand("dotrank.showLog");
  }
}

/** `misfit` says why the extension's own programs cannot be used, if it has any. */
export async function explainInstalling(misfit?: string): Promise<void> {
  const configured = vscode.workspace.getConfiguration("dotrank").get<string>("path");
  const absent =
    misfit ??
    "The dotrank program was not found. Install the .vsix for your platform, which holds it, " +
      'or its wheel with "uv tool install".';
  const choice = await vscode.window.showErrorMessage(
    configured
      ? `There is no program at ${configured}. Correct the setting dotrank.path, or empty it.`
      : `${absent} If dotrank is installed, name it in the setting dotrank.path.`,
    "Look Again",
    "Open Setting",
  );
  if (choice === "Look Again") {
    await vscode.commands.executeCommand("dotrank.restart");
  } else if (choice === "Open Setting") {
    await openSetting("dotrank.path");
  }
}
