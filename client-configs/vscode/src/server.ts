import * as vscode from "vscode";
import { CompletionRequest, ShowMessageNotification, State } from "vscode-languageclient/node";
import { CompletionOnlyClient, starsOnly } from "./beside";
import { type Program, withArguments } from "./bundled";
import { Client } from "./client";
import { currentFolder, showReport } from "./doctor";
import { givingWay, noteShown } from "./ghostText";
import { Interpreter, type Selection } from "./interpreter";
import { itemsOf } from "./items";
import { LANGUAGE_MODEL } from "./languageModel";
import { explainFailedStart, explainInstalling, isOwn, showMessage, warnOnce } from "./messages";
import { guardEnter, keepEchoDown } from "./newNames";
import { bundle, findDotrank } from "./programs";
import { withoutSwitches, worksBeside } from "./rivals";
import { Status } from "./status";

/** Longer than dotrank gives its analyzer to leave. */
const STOP_MILLISECONDS = 6000;

/** Starts and stops the dotrank process, one change at a time. */
export class Server {
  private readonly status = new Status();
  private readonly interpreter: Interpreter;
  private client?: Client;
  private command = "";
  private queue = Promise.resolve();

  constructor(private readonly log: vscode.LogOutputChannel) {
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

  /** What the server would put into a menu here, if it is running. */
  async itemsAt(
    document: vscode.TextDocument,
    position: vscode.Position,
    token: vscode.CancellationToken,
  ): Promise<vscode.CompletionItem[]> {
    const feature = this.client?.isRunning() ? this.client.getFeature(CompletionRequest.method) : undefined;
    const context = { triggerKind: vscode.CompletionTriggerKind.Invoke, triggerCharacter: undefined };
    return itemsOf(await feature?.getProvider(document)?.provideCompletionItems(document, position, token, context));
  }

  /** Has the server keep the last ghost text away. */
  async dismissLine(): Promise<void> {
    if (this.client?.isRunning()) {
      await this.client.sendNotification("dotrank/lineDismissed");
    }
  }

  /** Checks the current folder with the server's arguments. That may run its interpreter. */
  async doctor(): Promise<void> {
    if (!vscode.workspace.isTrusted) {
      return void vscode.window.showErrorMessage("dotrank's doctor runs once you trust this workspace.");
    }
    const selection = await this.interpreter.selected();
    const program = programFor(selection);
    if (program === undefined) {
      return explainInstalling(bundle.misfit());
    }
    const python = selection.kernel ?? selection.common ?? selection.byFolder?.[String(currentFolder()?.uri)];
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
    const selection = await this.interpreter.selected();
    const python = selection.kernel ?? selection.common;
    const byFolder = python ? undefined : selection.byFolder;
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
      return void explainInstalling(bundle.misfit());
    }
    const misfit = bundle.misfit();
    if (misfit && !vscode.workspace.getConfiguration("dotrank").get("path")) {
      void warnOnce(`${misfit} For now, ${program.command} is used.`);
    }
    this.command = command;
    this.log.appendLine(`Starting ${command}`);
    this.status.beside = beside;
    const options = byFolder && { dotrankInterpreters: byFolder };
    this.client = this.newClient(withArguments(program, args), beside, options);
    const failure = await this.client.tryToStart();
    if (failure !== undefined) {
      this.status.problem("did not start", `${failure}. Click for the log.`);
      void explainFailedStart(failure);
    }
  }

  private async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    // It may be starting again after a crash, and cannot be stopped before that is over.
    if (client?.state === State.Starting) {
      await client.start().catch(() => undefined);
    }
    if (client?.isRunning()) {
      this.status.problem("stopped", "Click for the log.");
      await client.dispose(STOP_MILLISECONDS).catch((error) => this.log.appendLine(String(error)));
    }
  }

  private newClient(program: Program, beside: boolean, options?: object): Client {
    // A client that has been replaced has no say in the status.
    const follow = () => void (client === this.client && this.status.follow(client));
    const client: Client = new (beside ? CompletionOnlyClient : Client)(program, {
      documentSelector: ["file", "untitled", "vscode-notebook-cell"].map((scheme) => ({
        scheme,
        language: "python",
      })),
      initializationOptions: options,
      outputChannel: this.log,
      middleware: {
        ...(beside ? { handleDiagnostics: () => undefined } : {}),
        provideCompletionItem: async (document, position, context, token, next) => {
          const answer = await next(document, position, context, token);
          const shown = beside ? starsOnly(itemsOf(answer)) : answer;
          if (!token.isCancellationRequested) {
            keepEchoDown(document, position, itemsOf(shown));
            await guardEnter(document, position, itemsOf(shown));
          }
          return shown;
        },
        provideInlineCompletionItems: async (document, position, context, token, next) => {
          const answer = await next(document, position, context, token);
          if (!token.isCancellationRequested) {
            noteShown(answer);
          }
          return answer;
        },
        workspace: {
          configuration: async (params, token, next) =>
            givingWay(
              params.items.map(({ section }) => section),
              withoutSwitches(await next(params, token)) as unknown[],
            ),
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
            follow();
          }
        },
      },
    });
    client.onNotification("dotrank/statusChanged", follow);
    client.onNotification(ShowMessageNotification.type, (params) =>
      beside && !isOwn(params) ? this.log.appendLine(params.message) : void showMessage(params),
    );
    client.onDidChangeState(({ newState }) => {
      if (client !== this.client) {
        return;
      }
      if (newState === State.Starting) {
        this.status.starting();
      } else if (newState === State.Running) {
        follow();
      } else if (client.hasRun) {
        this.status.problem("stopped", "Click for the log.");
      }
    });
    return client;
  }

  /** The server and its analyzer then ask for their own sections. */
  async settingsChanged(): Promise<void> {
    if (this.client?.isRunning()) {
      void this.status.follow(this.client);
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
