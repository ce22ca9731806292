// VS Code shows the ghost text of one extension at a time, so dotrank's gives way to any other's.
import * as vscode from "vscode";

export const DISMISS_COMMAND = "dotrank.dismissLine";

let shown = false;

/** In lower case, as VS Code compares them. */
const OTHERS = new Map([
  ["github.copilot", "Copilot"],
  ["github.copilot-chat", "Copilot"],
  ["amazonwebservices.amazon-q-vscode", "Amazon Q"],
  ["codeium.codeium", "Windsurf"],
  ["continue.continue", "Continue"],
  ["ggml-org.llama-vscode", "llama.vscode"],
  ["google.geminicodeassist", "Gemini Code Assist"],
  ["sourcegraph.cody-ai", "Cody"],
  ["supermaven.supermaven", "Supermaven"],
  ["tabnine.tabnine-vscode", "Tabnine"],
]);

/** The name of the extension that dotrank gives way to, unless the user has decided. */
export function otherGhostText(): string | undefined {
  const settings = vscode.workspace.getConfiguration();
  if (typeof settings.get("dotrank.lines") === "boolean") {
    return undefined;
  }
  const languages = settings.get<Record<string, boolean>>("github.copilot.enable", {});
  const copilotIsOff = settings.get("chat.disableAIFeatures") === true || (languages.python ?? languages["*"]) === false;
  return [...OTHERS]
    .filter(([id, name]) => vscode.extensions.getExtension(id) !== undefined && !(name === "Copilot" && copilotIsOff))
    .map(([, name]) => name)[0];
}

/** The settings that the server asked for, with `lines` off if it is to give way. */
export function givingWay(sections: (string | undefined)[], values: unknown[]): unknown[] {
  return values.map((value, at) =>
    sections[at] === "dotrank" && otherGhostText() ? { ...(value as object), lines: false } : value,
  );
}

/** The keys for ghost text are bound only while it is dotrank's. */
export function noteShown(answer: vscode.InlineCompletionList | vscode.InlineCompletionItem[] | null | undefined): void {
  const items = Array.isArray(answer) ? answer : (answer?.items ?? []);
  if (items.length > 0 !== shown) {
    shown = !shown;
    void vscode.commands.executeCommand("setContext", "dotrank.lineShown", shown);
  }
}
