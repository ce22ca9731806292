// From VS Code 1.121, letters open no menu while ghost text shows. So package.json sets a default
// for Python, and VS Code puts that above what the user has chosen for all languages.
import * as vscode from "vscode";

const SETTING = "editor.quickSuggestions";
const ASKED = "askedAboutQuickSuggestions";
const KEEP = "Keep My Setting";

type Choice = boolean | string | { other?: boolean | string; strings?: boolean | string };

/** Not if the user has switched menus off in code, or has made a choice for strings. */
export function mayOpenInStrings(document: vscode.TextDocument): boolean {
  const settings = vscode.workspace.getConfiguration(undefined, document);
  const inForce = settings.get<Choice>(SETTING);
  const found = settings.inspect<Choice>(SETTING);
  const chosen = [
    ...[found?.globalValue, found?.workspaceValue, found?.workspaceFolderValue],
    ...[found?.globalLanguageValue, found?.workspaceLanguageValue, found?.workspaceFolderLanguageValue],
  ];
  return (
    typeof inForce === "object" &&
    ![false, "off", "inline"].includes(inForce.other ?? true) &&
    !chosen.some((choice) => typeof choice === "object" && choice.strings !== undefined)
  );
}

/** Asks once, if the user has such a choice. */
export async function offerToKeepQuickSuggestions(memory: vscode.Memento): Promise<void> {
  const settings = vscode.workspace.getConfiguration(undefined, { languageId: "python" });
  const found = settings.inspect<Choice>(SETTING);
  const own = found?.workspaceValue ?? found?.globalValue;
  const inCode = typeof own === "object" ? own.other : own;
  const forPython = found?.workspaceLanguageValue ?? found?.globalLanguageValue;
  if ([undefined, true, "on"].includes(inCode) || forPython !== undefined || memory.get(ASKED)) {
    return;
  }
  const choice = await vscode.window.showInformationMessage(
    `In Python, dotrank opens the menu as you type, although your ${SETTING} says otherwise.`,
    ...[KEEP, "Open the Menu"],
  );
  if (choice === KEEP) {
    await settings.update(SETTING, own, found?.workspaceValue === undefined, /* overrideInLanguage= */ true);
  } else if (choice !== undefined) {
    await memory.update(ASKED, true);
  }
}
