import { existsSync } from "node:fs";
import * as path from "node:path";
import * as vscode from "vscode";
import { withHome } from "./programs";

export const PYTHON_EXTENSION = "ms-python.python";
export const DEFAULT_INTERPRETER = "python.defaultInterpreterPath";

/** The part of the Python extension's API that is used. */
interface PythonApi {
  environments: {
    getActiveEnvironmentPath(resource?: vscode.Uri): { path: string };
    onDidChangeActiveEnvironmentPath: vscode.Event<unknown>;
  };
}

/** Each path is an interpreter or its environment's folder. Where there is none, dotrank chooses. */
export interface Selection {
  /** The one for the whole window, if its folders agree. */
  common?: string;
  /** Otherwise each folder's own, by the folder's URI. */
  byFolder?: Record<string, string>;
}

/** Which interpreters the user has selected. The Python extension is optional. */
export class Interpreter implements vscode.Disposable {
  private subscription?: vscode.Disposable;

  constructor(
    private readonly log: vscode.OutputChannel,
    private readonly whenChanged: () => void,
  ) {}

  async selected(): Promise<Selection> {
    const folders = vscode.workspace.workspaceFolders ?? [];
    if (folders.length === 0) {
      return { common: await this.selectedFor() };
    }
    const byFolder: Record<string, string> = {};
    for (const { uri } of folders) {
      const python = await this.selectedFor(uri);
      if (python) {
        byFolder[uri.toString()] = python;
      }
    }
    const all = new Set(folders.map(({ uri }) => byFolder[uri.toString()]));
    return all.size === 1 ? { common: [...all][0] } : { byFolder };
  }

  dispose(): void {
    this.subscription?.dispose();
  }

  private async selectedFor(folder?: vscode.Uri): Promise<string | undefined> {
    const named =
      (await this.fromPythonExtension(folder)) ??
      vscode.workspace.getConfiguration(undefined, folder).get<string>(DEFAULT_INTERPRETER);
    // A bare "python" is how the Python extension says that nothing is selected.
    if (!named || named === "python") {
      return undefined;
    }
    const root = folder?.fsPath ?? "";
    const file = path.resolve(root, withHome(named.replace("${workspaceFolder}", () => root)));
    if (!existsSync(file)) {
      this.log.appendLine(`The selected interpreter ${file} does not exist, so dotrank chooses.`);
      return undefined;
    }
    return file;
  }

  private async fromPythonExtension(folder?: vscode.Uri): Promise<string | undefined> {
    try {
      const api = await vscode.extensions.getExtension<PythonApi>(PYTHON_EXTENSION)?.activate();
      this.subscription ??= api?.environments.onDidChangeActiveEnvironmentPath(this.whenChanged);
      return api?.environments.getActiveEnvironmentPath(folder).path;
    } catch (error) {
      this.log.appendLine(`The Python extension did not name an interpreter: ${String(error)}`);
      return undefined;
    }
  }
}
