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

/** Which interpreter the user has selected. The Python extension is optional. */
export class Interpreter implements vscode.Disposable {
  private subscription?: vscode.Disposable;

  constructor(
    private readonly log: vscode.OutputChannel,
    private readonly whenChanged: () => void,
  ) {}

  /** The interpreter or its environment's folder, or nothing if dotrank is to choose. */
  async selected(): Promise<string | undefined> {
    const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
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

  dispose(): void {
    this.subscription?.dispose();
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
