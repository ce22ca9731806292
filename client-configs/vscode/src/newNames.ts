// VS Code selects a menu's first item whatever the server says, so Enter after a new name would put
// a guess in its place. While this context is set, the keys of package.json have Enter end the line.
import * as vscode from "vscode";
import { isGuess, labelOf } from "./items";

const CONTEXT = "dotrank.enterEndsLine";

/** Run by the arrow keys: Enter accepts an item that the user has moved to. */
export const CHOSEN_COMMAND = "dotrank.itemChosen";

/** A line may end after a new name if that is an alias, or a parameter on a line of its own. */
const LAST_OF_LINE = /(?:^\s*\**|\sas\s+)([\p{L}\p{N}_]*)$/u;

/** Is told of each list before VS Code shows it. */
export function guardEnter(
  document: vscode.TextDocument,
  position: vscode.Position,
  items: vscode.CompletionItem[],
): void {
  const typed = LAST_OF_LINE.exec(document.getText(new vscode.Range(position.with({ character: 0 }), position)))?.[1];
  // An analyzer has no names for such a place, but may echo the letters.
  const isNew =
    typed !== undefined &&
    items.some(isGuess) &&
    items.every((item) => (isGuess(item) ? !labelOf(item).endsWith("=") : labelOf(item) === typed));
  void vscode.commands.executeCommand("setContext", CONTEXT, isNew);
}

export function releaseEnter(): void {
  void vscode.commands.executeCommand("setContext", CONTEXT, false);
}
