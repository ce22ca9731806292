import * as vscode from "vscode";
import { MessageType, type ShowMessageParams } from "vscode-languageclient/node";
import { INSTALL_COMMAND } from "./languageModel";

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
