// Working beside another Python server: only the starred items are added, above that one's list.
import * as vscode from "vscode";
import type { DynamicFeature, StaticFeature } from "vscode-languageclient/node";
import { Client } from "./client";

/** Completion, and what the server must hear to complete. */
const NEEDED = new Set([
  "textDocument/completion",
  "textDocument/inlineCompletion",
  "textDocument/didOpen",
  "textDocument/didChange",
  "textDocument/didSave",
  "textDocument/didClose",
  "notebookDocument/sync",
  "workspace/didChangeConfiguration",
  "workspace/didChangeWatchedFiles",
  "workspace/didChangeWorkspaceFolders",
  "workspace/didCreateFiles",
  "workspace/didRenameFiles",
  "workspace/didDeleteFiles",
]);

/** VS Code sorts all providers' items together by sortText, and ty pads its own with spaces. */
const BEFORE_ALL = "\u0001";

/** Registers no provider but those of completions and ghost text, and none of the analyzer's commands. */
export class CompletionOnlyClient extends Client {
  // A feature is still announced: an analyzer that expects to be asked for diagnostics does not
  // work them out by itself.
  override registerFeature(feature: StaticFeature | DynamicFeature<unknown>): void {
    if ("registrationType" in feature && !NEEDED.has(feature.registrationType.method)) {
      feature.register = () => undefined;
    }
    super.registerFeature(feature);
  }
}

export function starsOnly(all: vscode.CompletionItem[]): vscode.CompletionList {
  const starred = all.filter(({ label }) => typeof label !== "string" && label.detail?.endsWith("★"));
  for (const item of starred) {
    item.sortText = BEFORE_ALL + (item.sortText ?? "");
  }
  // To ask again at a letter, VS Code would leave the whole menu unfiltered, the other server's
  // items too, and Tab would take a name that does not fit.
  return new vscode.CompletionList(starred, /* isIncomplete= */ false);
}
