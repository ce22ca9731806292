// VS Code opens no menu at a letter in a string. Its setting for that would bring the document's words
// into prose, so the server is asked first, and a menu is opened only for what it has.
import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";
import { labelOf } from "./items";
import { mayOpenInStrings } from "./quickSuggestions";
import type { Server } from "./server";

/** What the server takes for a name in a string, after a quote that does not follow a word. */
const NAME_IN_STRING = /(?<![\p{L}\p{N}_"'])["']([\p{L}_][\p{L}\p{N}_.-]{0,39})$/u;

export function openMenusInStrings(server: Server): vscode.Disposable {
  let asking: vscode.CancellationTokenSource | undefined;
  return vscode.workspace.onDidChangeTextDocument(({ document, contentChanges: [change], reason }) => {
    if (change === undefined || document !== vscode.window.activeTextEditor?.document) {
      return;
    }
    asking?.cancel();
    asking = undefined;
    if (document.languageId !== "python" || reason !== undefined || change.text.length !== 1 || change.rangeLength) {
      return;
    }
    const cursor = change.range.start.translate(0, 1);
    const typed = NAME_IN_STRING.exec(document.lineAt(cursor).text.slice(0, cursor.character))?.[1];
    if (typed !== undefined && guessesWords(document) && mayOpenInStrings(document)) {
      asking = new vscode.CancellationTokenSource();
      // The client has logged a failure, and the user has asked for nothing.
      openIfAnyFits(server, document, cursor, typed, asking.token).catch(() => undefined);
    }
  });
}

function guessesWords(document: vscode.TextDocument): boolean {
  const settings = vscode.workspace.getConfiguration("dotrank", document);
  return settings.get("guesses") !== false && settings.get("scope") !== "members";
}

async function openIfAnyFits(
  server: Server,
  document: vscode.TextDocument,
  cursor: vscode.Position,
  typed: string,
  token: vscode.CancellationToken,
): Promise<void> {
  // Even a delay of 0 lets the client send the change first.
  await sleep(vscode.workspace.getConfiguration("editor", document).get("quickSuggestionsDelay", 0));
  const items = token.isCancellationRequested ? [] : await server.itemsAt(document, cursor, token);
  // An analyzer may put quotes round a key's label.
  const names = items.map((item) => labelOf(item).replace(/^["']|["']$/g, ""));
  const editor = vscode.window.activeTextEditor;
  if (
    !token.isCancellationRequested &&
    editor?.document === document &&
    editor.selection.active.isEqual(cursor) &&
    names.some((name) => name !== typed && name.toLowerCase().startsWith(typed.toLowerCase()))
  ) {
    // It leaves an open menu alone. With `auto`, the menu closes once nothing fits.
    await vscode.commands.executeCommand("editor.action.triggerSuggest", { auto: true });
  }
}
