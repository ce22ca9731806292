import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { otherGhostText } from "./ghostText";
import { inForce } from "./settings";

const POLL_MILLISECONDS = 500;

/** How long an indexed project may wait for the model before that counts as a failure. */
const POLLS_WITHOUT_MODEL = 60;

interface ServerStatus {
  ready: boolean;
  analyzer: string;
  /** An older server does not say. */
  analyzerState?: "starting" | "running" | "restarting" | "stopped";
  model: string | null;
  indexedFiles: number;
  languageModel?: { state: string; name: string | null };
}

/** The item in the status bar. It asks the server only while that is getting ready. */
export class Status implements vscode.Disposable {
  /** Whether dotrank only adds its stars to another server's list. */
  beside = false;
  private readonly item = vscode.window.createStatusBarItem(vscode.StatusBarAlignment.Right);
  /** Counts the calls from outside. Only the latest may still write. */
  private turn = 0;

  constructor() {
    this.item.name = "dotrank";
  }

  starting(): void {
    this.turn++;
    this.showBusy("starting");
  }

  problem(what: string, advice: string, command?: string): void {
    this.turn++;
    this.show("warning", what, advice, command);
  }

  /** Shows what the server says until that is settled, or until something else is to be shown. */
  async follow(client: LanguageClient): Promise<void> {
    const turn = ++this.turn;
    for (let polls = 0; turn === this.turn; polls++) {
      const status = await client.sendRequest<ServerStatus>("dotrank/status").catch(() => null);
      if (status === null || turn !== this.turn || this.showSettled(status, polls)) {
        return;
      }
      this.showBusy(activity(status));
      await sleep(POLL_MILLISECONDS);
    }
  }

  dispose(): void {
    this.turn++;
    this.item.dispose();
  }

  /** False, with nothing shown, if the server is still busy. */
  private showSettled(status: ServerStatus, polls: number): boolean {
    const { analyzer, analyzerState = "running", languageModel } = status;
    if (analyzerState === "stopped") {
      const advice = `${analyzer} keeps failing, so dotrank offers nothing. Click to restart.`;
      this.show("warning", "analyzer stopped", advice, "dotrank.restart");
    } else if (analyzerState !== "running") {
      return false;
    } else if (inForce("top") === "0") {
      this.show("circle-slash", "ranking off", "The setting top is 0, so the order is the analyzer's.");
    } else if (this.beside && inForce("stars") === "false") {
      const about = "Beside another server dotrank adds only starred items, and stars are off.";
      this.show("circle-slash", "stars off", about);
    } else if (status.ready && languageModel?.state !== "loading") {
      const second = languageModel?.state === "ready" ? ` and ${languageModel.name}` : "";
      const about = `Ranking with ${status.model}${second}; ${status.indexedFiles} files indexed.`;
      const other = inForce("lines") === "true" ? undefined : otherGhostText();
      const why = other ? ` Ghost text is off while ${other} is on; the setting dotrank.lines brings it back.` : "";
      this.show("star-full", (this.beside ? "stars only" : analyzer) + (other ? ", no ghost text" : ""), about + why);
    } else if (status.model === null && polls >= POLLS_WITHOUT_MODEL) {
      this.show("warning", "not ranking", "The model did not load. Click for the log.");
    } else {
      return false;
    }
    return true;
  }

  private showBusy(what: string): void {
    this.show("loading~spin", what, "Click for the log.");
  }

  private show(icon: string, text: string, tooltip: string, command = "dotrank.showLog"): void {
    this.item.text = `$(${icon}) dotrank: ${text}`;
    this.item.tooltip = tooltip;
    this.item.command = command;
    this.item.show();
  }
}

function activity({ analyzer, analyzerState = "running", model, ready, indexedFiles }: ServerStatus): string {
  if (analyzerState !== "running") {
    return `${analyzerState} ${analyzer}`;
  }
  return model === null || ready ? "loading" : `${indexedFiles} files`;
}
