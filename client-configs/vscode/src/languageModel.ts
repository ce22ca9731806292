import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import * as vscode from "vscode";
import { type Program, withArguments } from "./bundled";
import { changeSetting } from "./settings";

export const LANGUAGE_MODEL = "dotrank.languageModel";
export const INSTALL_COMMAND = "dotrank.installLanguageModel";
const FROM_FOLDER = "Install from Folder";

/** What these commands need of the running server. */
interface Host {
  program(): Promise<Program | undefined>;
  update(): Promise<void>;
  restart(): Promise<void>;
}

/** `dotrank lm install` and `dotrank lm remove`, for users who may have no such command. */
export class LanguageModel {
  constructor(
    private readonly server: Host,
    private readonly log: vscode.OutputChannel,
  ) {}

  async install(): Promise<void> {
    const agreed = await vscode.window.showInformationMessage(
      "Download dotrank's language model?",
      {
        modal: true,
        detail:
          "This downloads about 270 MB from huggingface.co, and switches the model on. It helps " +
          "most in scripts and notebooks, and takes more memory. Your code stays on this machine.",
      },
      "Download",
    );
    if (agreed) {
      await this.installWith();
    }
  }

  async remove(): Promise<void> {
    // Windows cannot delete a file that the server has open.
    await changeSetting(LANGUAGE_MODEL, false);
    await this.server.update();
    if (await this.run("remove")) {
      void vscode.window.showInformationMessage("dotrank's language model is removed.");
    }
  }

  private async installWith(...options: string[]): Promise<void> {
    if (await this.run("install", ...options)) {
      if (vscode.workspace.getConfiguration().get(LANGUAGE_MODEL)) {
        await this.server.restart();
      } else {
        await changeSetting(LANGUAGE_MODEL, true);
      }
      void vscode.window.showInformationMessage("dotrank's language model is installed and on.");
    }
  }

  /** Where the command line advises --from, a button stands in for that. */
  private async explain(failure: string): Promise<void> {
    const message = failure.replace(/`?--from( DIR)?`?/, `"${FROM_FOLDER}"`);
    if (await vscode.window.showErrorMessage(message, ...(message === failure ? [] : [FROM_FOLDER]))) {
      const chosen = await vscode.window.showOpenDialog({
        title: "The folder with the model's config.json, tokenizer.json and model.safetensors",
        canSelectFiles: false,
        canSelectFolders: true,
      });
      if (chosen?.[0]) {
        await this.installWith("--from", chosen[0].fsPath);
      }
    }
  }

  /** Shows the command's progress, and its last words if it fails. */
  private async run(verb: "install" | "remove", ...options: string[]): Promise<boolean> {
    const title = `dotrank lm ${verb}`;
    try {
      const program = await this.server.program();
      if (program === undefined) {
        throw new Error("the dotrank program was not found; see the setting dotrank.path");
      }
      const command = withArguments(program, ["lm", verb, ...options]);
      return await vscode.window.withProgress(
        { location: vscode.ProgressLocation.Notification, title, cancellable: true },
        (progress, cancel) => this.follow(command, (message) => progress.report({ message }), cancel),
      );
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      void this.explain(`${title} failed: ${reason}`);
      return false;
    }
  }

  /** False if it was cancelled. A later download goes on from where this one stopped. */
  private async follow(
    program: Program,
    show: (message: string) => void,
    cancel: vscode.CancellationToken,
  ): Promise<boolean> {
    const child = spawn(program.command, program.args, {
      env: program.env,
      stdio: ["ignore", "pipe", "pipe"],
      windowsHide: true,
    });
    cancel.onCancellationRequested(() => child.kill());
    let last = "it gave no reason";
    createInterface(child.stdout).on("line", (line) => this.log.appendLine(line));
    createInterface(child.stderr).on("line", (line) => {
      this.log.appendLine(line);
      last = line.replace(/^dotrank: | \[[#-]+\]/g, "");
      show(last);
    });
    await once(child, "close");
    if (child.exitCode !== 0 && !cancel.isCancellationRequested) {
      throw new Error(last);
    }
    return child.exitCode === 0;
  }
}
