import type * as vscode from "vscode";

export function itemsOf(
  answer: vscode.CompletionItem[] | vscode.CompletionList | null | undefined,
): vscode.CompletionItem[] {
  return Array.isArray(answer) ? answer : (answer?.items ?? []);
}

export function labelOf({ label }: vscode.CompletionItem): string {
  return typeof label === "string" ? label : label.label;
}

/** In the server's order. */
export function firstOf(items: vscode.CompletionItem[]): vscode.CompletionItem | undefined {
  const key = (item: vscode.CompletionItem) => item.sortText ?? labelOf(item);
  return items.length === 0 ? undefined : items.reduce((first, item) => (key(item) < key(first) ? item : first));
}

/** Whether dotrank made the item, and not its analyzer. */
export function isGuess(item: vscode.CompletionItem): boolean {
  return (item as { data?: { dotrank?: unknown } }).data?.dotrank === "guess";
}
