import { existsSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";
import { warnOnce } from "./messages";
import { findProgram, withHome } from "./programs";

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
  /** That of the notebook in use, if it is not its folder's. Analyzers take none for a single file. */
  kernel?: string;
}

/** Which interpreters the user has selected. The Python extension is optional. */
export class Interpreter implements vscode.Disposable {
  private subscription?: vscode.Disposable;
  private readonly focus = vscode.Disposable.from(
    vscode.window.onDidChangeActiveNotebookEditor(() => this.followFocus()),
    vscode.window.onDidChangeActiveTextEditor(() => this.followFocus()),
  );
  /** The notebook that last had the focus, unless a Python file has had it since. */
  private notebook = activeNotebook();

  constructor(
    private readonly log: vscode.OutputChannel,
    private readonly whenChanged: () => void,
  ) {}

  async selected(): Promise<Selection> {
    return { ...(await this.ofFolders()), kernel: await this.ofKernel() };
  }

  dispose(): void {
    this.subscription?.dispose();
    this.focus.dispose();
  }

  private followFocus(): void {
    const document = vscode.window.activeTextEditor?.document;
    const inPythonFile = document?.languageId === "python" && document.uri.scheme !== "vscode-notebook-cell";
    const notebook = activeNotebook() ?? (inPythonFile ? undefined : this.notebook);
    if (notebook !== this.notebook) {
      this.notebook = notebook;
      this.whenChanged();
    }
  }

  /** For a notebook with a local kernel, the Python extension names that kernel's environment. */
  private async ofKernel(): Promise<string | undefined> {
    const uri = this.notebook?.uri;
    if (uri === undefined) {
      return undefined;
    }
    const kernel = await this.fromPythonExtension(uri);
    const usual = await this.fromPythonExtension(vscode.workspace.getWorkspaceFolder(uri)?.uri);
    return kernel && kernel !== usual ? locate(kernel, "") : undefined;
  }

  private async ofFolders(): Promise<Selection> {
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

  private async selectedFor(folder?: vscode.Uri): Promise<string | undefined> {
    const configured = vscode.workspace.getConfiguration(undefined, folder).get<string>(DEFAULT_INTERPRETER);
    const selected = await this.fromPythonExtension(folder);
    const root = folder?.fsPath ?? "";
    const named = selected ?? configured;
    // A bare "python" is how the Python extension says that nothing is selected.
    if (!named || named === "python") {
      return undefined;
    }
    const python = locate(named, root);
    if (python === undefined) {
      const file = expand(named, root);
      const isConfigured = configured && path.resolve(root, expand(configured, root)) === path.resolve(root, file);
      const problem = `The selected interpreter ${file} does not exist, so dotrank chooses one.`;
      void warnOnce(problem, isConfigured ? DEFAULT_INTERPRETER : undefined);
    }
    return python;
  }

  private async fromPythonExtension(resource?: vscode.Uri): Promise<string | undefined> {
    try {
      const api = await vscode.extensions.getExtension<PythonApi>(PYTHON_EXTENSION)?.activate();
      this.subscription ??= api?.environments.onDidChangeActiveEnvironmentPath(this.whenChanged);
      return api?.environments.getActiveEnvironmentPath(resource).path;
    } catch (error) {
      this.log.appendLine(`The Python extension did not name an interpreter: ${String(error)}`);
      return undefined;
    }
  }
}

function activeNotebook(): vscode.NotebookDocument | undefined {
  const notebook = vscode.window.activeNotebookEditor?.notebook;
  return notebook?.notebookType === "jupyter-notebook" ? notebook : undefined;
}

/** By its path from `root`, or by its name on the PATH. */
function locate(named: string, root: string): string | undefined {
  const name = expand(named, root);
  const file = path.resolve(root, name);
  return existsSync(file) ? file : findProgram(path.basename(name) === name ? name : file);
}

function expand(named: string, root: string): string {
  return withHome(named)
    .replace("${workspaceFolder}", () => root)
    .replace("${userHome}", () => homedir())
    .replace(/\$\{env:(\w+)\}/g, (whole, variable: string) => process.env[variable] ?? whole);
}
