import * as vscode from "vscode";
import { LanguageClient, State } from "vscode-languageclient/node";
import type { Program } from "./bundled";
import { Interpreter } from "./interpreter";
import { findDotrank } from "./programs";
import { withoutSwitches } from "./rivals";
import { Status } from "./status";

/** Longer than dotrank gives its analyzer to leave. */
const STOP_MILLISECONDS = 6000;

/** Starts and stops the dotrank process, one change at a time. */
export class Server {
  private readonly status = new Status();
  private readonly interpreter: Interpreter;
  private client?: LanguageClient;
  private command = "";
  private queue = Promise.resolve();

  constructor(private readonly log: vscode.OutputChannel) {
    this.interpreter = new Interpreter(log, () => void this.update());
  }

  /** Restarts the server if it would now be started differently. */
  update(): Promise<void> {
    return this.inTurn(() => this.start());
  }

  restart(): Promise<void> {
    return this.inTurn(() => this.stop().then(() => this.start()));
  }

  async close(): Promise<void> {
    await this.inTurn(() => this.stop());
    this.interpreter.dispose();
    this.status.dispose();
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    this.queue = this.queue.then(work).catch((error) => {
      this.log.appendLine(String(error));
      this.status.problem("failed", "Click for the log, and run `dotrank doctor`.");
    });
    return this.queue;
  }

  private async start(): Promise<void> {
    if (!vscode.workspace.isTrusted) {
      const advice = "dotrank starts once you trust this workspace.";
      return this.status.problem("needs trust", advice, "workbench.trust.manage");
    }
    const settings = vscode.workspace.getConfiguration("dotrank");
    const { common: python, byFolder } = await this.interpreter.selected();
    const interpreters = python ? [python] : Object.values(byFolder ?? {});
    const program = findDotrank(settings.get("path", ""), interpreters);
    const own = settings.get<string[]>("arguments", []);
    const args =
      python && !own.some((word) => /^--python(=|$)/.test(word))
        ? ["--python", python, ...own]
        : own;
    const command =
      [program?.command, ...args].join(" ") + (byFolder ? ` with ${JSON.stringify(byFolder)}` : "");
    if (this.client && command === this.command) {
      return;
    }
    await this.stop();
    if (program === undefined) {
      this.status.problem("not installed", "Click to look again.", "dotrank.restart");
      return void explainInstalling(settings.get("path", ""));
    }
    this.command = command;
    this.log.appendLine(`Starting ${command}`);
    this.client = this.newClient(program, args, byFolder && { dotrankInterpreters: byFolder });
    await this.client.start();
  }

  private async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    if (client?.isRunning()) {
      await client.dispose(STOP_MILLISECONDS).catch((error) => this.log.appendLine(String(error)));
    }
  }

  private newClient(program: Program, args: string[], options?: object): LanguageClient {
    const client: LanguageClient = new LanguageClient(
      "dotrank",
      { command: program.command, args: [...program.args, ...args], options: { env: program.env } },
      {
        documentSelector: ["file", "untitled", "vscode-notebook-cell"].map((scheme) => ({
          scheme,
          language: "python",
        })),
        initializationOptions: options,
        outputChannel: this.log,
        middleware: {
          workspace: {
            configuration: async (params, token, next) =>
              withoutSwitches(await next(params, token)) as unknown[],
          },
          handleWorkDoneProgress: (token, progress, next) => {
            next(token, progress);
            if (String(token).startsWith("dotrank/") && progress.kind === "end") {
              void this.status.follow(client);
            }
          },
        },
      },
    );
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Starting) {
        this.status.busy("starting");
      } else if (newState === State.Running) {
        void this.status.follow(client);
      } else {
        this.status.problem("stopped", "Click for the log.");
      }
    });
    return client;
  }

  /** The server and its analyzer then ask for their own sections. */
  async settingsChanged(): Promise<void> {
    if (this.client?.isRunning()) {
      await this.client.sendNotification("workspace/didChangeConfiguration", { settings: null });
    }
  }
}

async function explainInstalling(configured: string): Promise<void> {
  const choice = await vscode.window.showErrorMessage(
    configured
      ? `There is no program at ${configured}. Correct the setting dotrank.path, or empty it.`
      : 'The dotrank program was not found. In a clone of dotrank, run "uv tool install ." or ' +
          '"pipx install .". If it is installed, name it in the setting dotrank.path.',
    "Look Again",
    "Open Setting",
  );
  if (choice === "Look Again") {
    await vscode.commands.executeCommand("dotrank.restart");
  } else if (choice === "Open Setting") {
    await vscode.commands.executeCommand("workbench.action.openSettings", "dotrank.path");
  }
}
