import { once } from "node:events";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";
import {
  CloseAction,
  type ErrorHandler,
  type InitializeParams,
  LanguageClient,
  type LanguageClientOptions,
  LSPErrorCodes,
  Message,
  ResponseError,
  ShowMessageNotification,
} from "vscode-languageclient/node";
import type { Program } from "./bundled";

/** How long a process that has failed may take to write its last words. Not tuned. */
const LAST_WORDS_MILLISECONDS = 2000;

/** All that is known of the first start. */
class FirstStart {
  succeeded = false;
  error?: unknown;
  lastWords?: string;
  silent: Promise<unknown> = Promise.resolve();
  readonly heldMessages: (() => unknown)[] = [];

  async reason(): Promise<string> {
    if (this.error instanceof ResponseError && this.error.code === LSPErrorCodes.RequestFailed) {
      return this.error.message;
    }
    await Promise.race([this.silent, sleep(LAST_WORDS_MILLISECONDS)]);
    return this.lastWords ?? (typeof this.error === "string" ? this.error : "it ended without a reason");
  }
}

/**
 * A language client whose first start fails once and quietly, with a reason. The plain one would try
 * five times, and show several messages for each.
 */
export class Client extends LanguageClient {
  private readonly first: FirstStart;

  constructor({ command, args, env }: Program, options: LanguageClientOptions) {
    const first = new FirstStart();
    const keepLog = (stream: NodeJS.ReadableStream, log: vscode.LogOutputChannel) => {
      const lines = createInterface(stream).on("line", (line) => {
        log.info(line);
        // A hint or a stack trace may follow dotrank's own line.
        if (line.startsWith("dotrank: ") || !first.lastWords?.startsWith("dotrank: ")) {
          first.lastWords = line || first.lastWords;
        }
      });
      first.silent = once(lines, "close").catch(() => undefined);
    };
    super(
      "dotrank",
      { command, args, options: { env } },
      {
        ...options,
        stdioOptions: { stdout: keepLog, stderr: keepLog },
        initializationFailedHandler: (error) => {
          first.error ??= error;
          return false;
        },
        connectionOptions: {
          // A server that refuses to start says so in a message as well as in its answer.
          messageStrategy: {
            handleMessage: (message, next) =>
              !first.succeeded && isShowMessage(message)
                ? void first.heldMessages.push(() => next(message))
                : next(message),
          },
        },
      },
    );
    this.first = first;
  }

  get hasRun(): boolean {
    return this.first.succeeded;
  }

  /** Starts the server, and returns why not if that fails. */
  async tryToStart(): Promise<string | undefined> {
    await this.start().catch((error: unknown) => (this.first.error ??= error));
    if (!this.isRunning()) {
      return (await this.first.reason()).replace(/^dotrank: /, "");
    }
    this.first.succeeded = true;
    this.first.heldMessages.forEach((show) => show());
    return undefined;
  }

  override createDefaultErrorHandler(maxRestartCount?: number): ErrorHandler {
    const usual = super.createDefaultErrorHandler(maxRestartCount);
    return {
      error: (...cause) => usual.error(...cause),
      closed: () => (this.first.succeeded ? usual.closed() : { action: CloseAction.DoNotRestart }),
    };
  }

  override error(message: string, data?: unknown, show?: boolean | "force"): void {
    super.error(message, data, this.first.succeeded && show);
  }

  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    params.capabilities.experimental = { ...(params.capabilities.experimental as object), dotrankStatus: true };
  }
}

function isShowMessage(message: Message): boolean {
  return Message.isNotification(message) && message.method === ShowMessageNotification.method;
}
