// VS Code selects a menu's first item whatever the server says, so Enter after a new name would put
// a guess in its place. While this context is set, the keys of package.json have Enter end the line.
import * as vscode from "vscode";
import { firstOf, isGuess, labelOf } from "./items";

const CONTEXT = "dotrank.enterEndsLine";

/** Run by the arrow keys: Enter accepts an item that the user has moved to. */
export const CHOSEN_COMMAND = "dotrank.itemChosen";

/** A line may end after a new name if that is an alias, or a parameter on a line of its own. */
const LAST_OF_LINE = /(?:[(,][ \t]*(?:#.*)?\r?\n\s*\**|\sas\s+)[\p{L}\p{N}_]*$/u;

/** How far up the bracket or comma before such a parameter is looked for. */
const LINES_ABOVE = 3;

/** With a space, the menu would stay open when one is typed. */
const NEVER_TYPED = "\u200b";

/** Is told of each list before VS Code shows it. */
export async function guardEnter(
  document: vscode.TextDocument,
  position: vscode.Position,
  items: vscode.CompletionItem[],
): Promise<void> {
  const above = new vscode.Position(Math.max(0, position.line - LINES_ABOVE), 0);
  const first = firstOf(items);
  const isNew =
    first !== undefined &&
    isGuess(first) &&
    !labelOf(first).endsWith("=") &&
    LAST_OF_LINE.test(document.getText(new vscode.Range(above, position)));
  const set = vscode.commands.executeCommand("setContext", CONTEXT, isNew);
  // Other menus need not wait for a trip to the window.
  if (isNew) {
    await set;
  }
}

export function releaseEnter(): void {
  void vscode.commands.executeCommand("setContext", CONTEXT, false);
}

/**
 * VS Code lifts a full match above the server's order. Where the server has not put it first, it is
 * mostly an analyzer's echo of a name that is still being made up.
 */
export function keepEchoDown(
  document: vscode.TextDocument,
  position: vscode.Position,
  items: vscode.CompletionItem[],
): void {
  const word = document.getWordRangeAtPosition(position);
  const typed = word && document.getText(word.with({ end: position }));
  const first = firstOf(items);
  if (first === undefined || labelOf(first) === typed) {
    return;
  }
  for (const item of items) {
    if ((item.filterText ?? labelOf(item)) === typed) {
      item.filterText = typed + NEVER_TYPED;
    }
  }
}
