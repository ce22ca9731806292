import * as vscode from "vscode";
import { LanguageClient, ShowMessageNotification, State } from "vscode-languageclient/node";
import { CompletionOnlyClient, STARS_ONLY } from "./beside";
import { type Program, withArguments } from "./bundled";
import { currentFolder, showReport } from "./doctor";
import { Interpreter, type Selection } from "./interpreter";
import { LANGUAGE_MODEL } from "./languageModel";
import { isOwn, showMessage } from "./messages";
import { findDotrank } from "./programs";
import { withoutSwitches, worksBeside } from "./rivals";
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

  /** The program that the server is started from. An untrusted workspace has no say in that. */
  async program(): Promise<Program | undefined> {
    return programFor(vscode.workspace.isTrusted ? await this.interpreter.selected() : {});
  }

  /** Checks the current folder with the server's arguments. That may run its interpreter. */
  async doctor(): Promise<void> {
    if (!vscode.workspace.isTrusted) {
      return void vscode.window.showErrorMessage("dotrank's doctor runs once you trust this workspace.");
    }
    const selection = await this.interpreter.selected();
    const program = programFor(selection);
    if (program === undefined) {
      return explainInstalling(vscode.workspace.getConfiguration("dotrank").get("path", ""));
    }
    const python = selection.common ?? selection.byFolder?.[String(currentFolder()?.uri)];
    await showReport(withArguments(program, ["doctor", ...argumentsFor(python)]), this.log);
  }

  async close(): Promise<void> {
    await this.inTurn(() => this.stop());
    this.interpreter.dispose();
    this.status.dispose();
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    this.queue = this.queue.then(work).catch((error) => {
      this.log.appendLine(String(error));
      this.status.problem("failed", 'Click for the log, and run the command "dotrank: Run Doctor".');
    });
    return this.queue;
  }

  private async start(): Promise<void> {
    if (!vscode.workspace.isTrusted) {
      const advice = "dotrank starts once you trust this workspace.";
      return this.status.problem("needs trust", advice, "workbench.trust.manage");
    }
    const settings = vscode.workspace.getConfiguration("dotrank");
    const selection = await this.interpreter.selected();
    const { common: python, byFolder } = selection;
    const program = programFor(selection);
    const args = argumentsFor(python);
    const beside = worksBeside();
    const command =
      [program?.command, ...args].join(" ") +
      (byFolder ? ` with ${JSON.stringify(byFolder)}` : "") +
      (beside ? ", beside another server" : "");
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
    this.status.beside = beside;
    const options = byFolder && { dotrankInterpreters: byFolder };
    this.client = this.newClient(withArguments(program, args), beside, options);
    await this.client.start();
  }

  private async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    if (client?.isRunning()) {
      await client.dispose(STOP_MILLISECONDS).catch((error) => this.log.appendLine(String(error)));
    }
  }

  private newClient({ command, args, env }: Program, beside: boolean, options?: object) {
    const client: LanguageClient = new (beside ? CompletionOnlyClient : LanguageClient)(
      "dotrank",
      { command, args, options: { env } },
      {
        documentSelector: ["file", "untitled", "vscode-notebook-cell"].map((scheme) => ({
          scheme,
          language: "python",
        })),
        initializationOptions: options,
        outputChannel: this.log,
        middleware: {
          ...(beside ? STARS_ONLY : {}),
          workspace: {
            configuration: async (params, token, next) =>
              withoutSwitches(await next(params, token)) as unknown[],
            // pyrefly registers its watchers twice under one id, so some outlive the client, which
            // would then show an error at each save.
            didChangeWatchedFile: async (event, next) => (client.isRunning() ? next(event) : undefined),
          },
          handleWorkDoneProgress: (token, progress, next) => {
            const own = String(token).startsWith("dotrank/");
            if (own || !beside || progress.kind === "end") {
              next(token, progress);
            }
            if (own && progress.kind === "end") {
              void this.status.follow(client);
            }
          },
        },
      },
    );
    client.onNotification(ShowMessageNotification.type, (params) =>
      beside && !isOwn(params) ? this.log.appendLine(params.message) : void showMessage(params),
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

function programFor({ common, byFolder = {} }: Selection): Program | undefined {
  const configured = vscode.workspace.getConfiguration("dotrank").get("path", "");
  return findDotrank(configured, common ? [common] : Object.values(byFolder));
}

/** The user's arguments, after those from other settings that they do not give already. */
function argumentsFor(python?: string): string[] {
  const settings = vscode.workspace.getConfiguration();
  const own = settings.get<string[]>("dotrank.arguments", []);
  const lacks = (option: string) => !own.some((word) => word.split("=")[0] === option);
  return [
    ...(python && lacks("--python") ? ["--python", python] : []),
    ...(settings.get(LANGUAGE_MODEL) && lacks("--lm") ? ["--lm"] : []),
    ...own,
  ];
}

async function explainInstalling(configured: string): Promise<void> {
  const choice = await vscode.window.showErrorMessage(
    configured
      ? `There is no program at ${configured}. Correct the setting dotrank.path, or empty it.`
      : "The dotrank program was not found. Install the .vsix for your platform, which holds it, " +
          'or its wheel with "uv tool install". If it is installed, name it in the setting dotrank.path.',
    "Look Again",
    "Open Setting",
  );
  if (choice === "Look Again") {
    await vscode.commands.executeCommand("dotrank.restart");
  } else if (choice === "Open Setting") {
    await vscode.commands.executeCommand("workbench.action.openSettings", "dotrank.path");
  }
}
