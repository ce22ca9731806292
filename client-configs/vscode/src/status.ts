import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";

const POLL_MILLISECONDS = 500;

/** How long an indexed project may wait for the model before that counts as a failure. */
const POLLS_WITHOUT_MODEL = 60;

interface ServerStatus {
  ready: boolean;
  analyzer: string;
  model: string | null;
  indexedFiles: number;
  languageModel?: { state: string; name: string | null };
}

/** The item in the status bar. It asks the server only while that is getting ready. */
export class Status implements vscode.Disposable {
  /** Whether dotrank only adds its stars to another server's list. */
  beside = false;
  private readonly item = vscode.window.createStatusBarItem(vscode.StatusBarAlignment.Right);
  private turn = 0;

  constructor() {
    this.item.name = "dotrank";
  }

  busy(what: string): void {
    this.show("loading~spin", what, "Click for the log.");
  }

  problem(what: string, advice: string, command?: string): void {
    this.show("warning", what, advice, command);
  }

  /** Shows what the server says until it is ready, or until something else is shown. */
  async follow(client: LanguageClient): Promise<void> {
    for (let polls = 0; ; polls++) {
      const asked = this.turn;
      const status = await client.sendRequest<ServerStatus>("dotrank/status").catch(() => null);
      if (status === null || asked !== this.turn) {
        return;
      }
      if (status.ready && status.languageModel?.state !== "loading") {
        const second = status.languageModel?.state === "ready" ? ` and ${status.languageModel.name}` : "";
        const about = `Ranking with ${status.model}${second}; ${status.indexedFiles} files indexed.`;
        return this.show("star-full", this.beside ? "stars only" : status.analyzer, about);
      }
      if (status.model === null && polls >= POLLS_WITHOUT_MODEL) {
        return this.problem("not ranking", "The model did not load. Click for the log.");
      }
      this.busy(status.model === null || status.ready ? "loading" : `${status.indexedFiles} files`);
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
      if (asked + 1 !== this.turn) {
        return;
      }
    }
  }

  dispose(): void {
    this.turn++;
    this.item.dispose();
  }

  private show(icon: string, text: string, tooltip: string, command = "dotrank.showLog"): void {
    this.turn++;
    this.item.text = `$(${icon}) dotrank: ${text}`;
    this.item.tooltip = tooltip;
    this.item.command = command;
    this.item.show();
  }
}
