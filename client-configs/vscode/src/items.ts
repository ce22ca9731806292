import type * as vscode from "vscode";

export function itemsOf(
  answer: vscode.CompletionItem[] | vscode.CompletionList | null | undefined,
): vscode.CompletionItem[] {
  return Array.isArray(answer) ? answer : (answer?.items ?? []);
}

export function labelOf({ label }: vscode.CompletionItem): string {
  return typeof label === "string" ? label : label.label;
}

/** Whether dotrank made the item, and not its analyzer. */
export function isGuess(item: vscode.CompletionItem): boolean {
  return (item as { data?: { dotrank?: unknown } }).data?.dotrank === "guess";
}
