// Working beside another Python server: only the starred items are added, above that one's list.
import * as vscode from "vscode";
import {
  type DynamicFeature,
  LanguageClient,
  type Middleware,
  type StaticFeature,
} from "vscode-languageclient/node";

/** Completion, and what the server must hear to complete. */
const NEEDED = new Set([
  "textDocument/completion",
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

/** Registers no provider but that of completions, and none of the analyzer's commands. */
export class CompletionOnlyClient extends LanguageClient {
  // A feature is still announced: an analyzer that expects to be asked for diagnostics does not
  // work them out by itself.
  override registerFeature(feature: StaticFeature | DynamicFeature<unknown>): void {
    if ("registrationType" in feature && !NEEDED.has(feature.registrationType.method)) {
      feature.register = () => undefined;
    }
    super.registerFeature(feature);
  }
}

export const STARS_ONLY: Middleware = {
  handleDiagnostics: () => undefined,
  provideCompletionItem: async (document, position, context, token, next) => {
    const answer = await next(document, position, context, token);
    const all = Array.isArray(answer) ? answer : (answer?.items ?? []);
    const starred = all.filter(({ label }) => typeof label !== "string" && label.detail?.endsWith("★"));
    for (const item of starred) {
      item.sortText = BEFORE_ALL + (item.sortText ?? "");
    }
    // Where there are only guesses, the other server may have nothing either, and any item of
    // dotrank's would keep VS Code from falling back on the document's words.
    const knowsMembers = all.some((item) => item.detail !== "guess");
    const items = knowsMembers ? [...starred, ...placeholder(document, position)] : starred;
    return new vscode.CompletionList(items, /* isIncomplete= */ true);
  },
};

/**
 * VS Code asks again at the next letter only if a provider has given it an item, and a letter often
 * earns a star that the dot did not. This item is never shown, as it cannot match the line's text.
 */
function placeholder(document: vscode.TextDocument, cursor: vscode.Position): vscode.CompletionItem[] {
  const start = document.lineAt(cursor).firstNonWhitespaceCharacterIndex;
  if (start >= cursor.character) {
    return []; // With no text to match, every item is shown.
  }
  const item = new vscode.CompletionItem(BEFORE_ALL);
  item.range = new vscode.Range(cursor.with({ character: start }), cursor);
  return [item];
}
