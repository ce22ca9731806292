// The server, Java and the analyzer that tools/release puts into a platform's .vsix. They are
// started as the wheel's launcher starts them, which cannot be used because it needs Python.
import { execFile } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";
import { adopt, isIntact } from "./archiveChecksum";
import { misfit } from "./platform";

/** Not tuned: making the class archive takes a few seconds. */
const ARCHIVE_MILLISECONDS = 120_000;

/** How to start dotrank. */
export interface Program {
  command: string;
  args: string[];
  env?: NodeJS.ProcessEnv;
}

/** Adds dotrank's own arguments. */
export function withArguments(program: Program, words: string[]): Program {
  if (path.basename(program.command) !== "java.exe") {
    return { ...program, args: [...program.args, ...words] };
  }
  // It would expand wildcards, and lose the letters that the system's code page lacks.
  const encoded = words.map((word) => encodeURIComponent(word).replaceAll("*", "%2A"));
  return { ...program, args: ["-Ddotrank.encodedArguments=true", ...program.args, ...encoded] };
}

export class Bundle {
  private readonly java: string;
  private readonly jar: string;
  // It fits one Java and one jar only, so it lies beside them and is uninstalled with them.
  private readonly archive: string;
  private preparation?: Promise<void>;

  constructor(private readonly folder: string) {
    this.java = path.join(folder, "java", "bin", process.platform === "win32" ? "java.exe" : "java");
    this.jar = path.join(folder, "server", "dotrank.jar");
    this.archive = path.join(folder, "classes.jsa");
  }

  /** What to tell the user if the programs are another platform's. */
  misfit(): string | undefined {
    const file = path.join(this.folder, "platform");
    return existsSync(file) ? misfit(readFileSync(file, "utf8")) : undefined;
  }

  /** Undefined in an extension that was packaged without programs that run here. */
  program(): Program | undefined {
    if (!existsSync(this.jar) || this.misfit()) {
      return undefined;
    }
    const linux = process.platform === "linux" ? ["linux"] : [];
    const args = [
      ...this.commonOptions(),
      ...this.optionFiles("interactive", "java25-interactive", ...linux),
      ...(isIntact(this.archive) ? [`-XX:SharedArchiveFile=${this.archive}`] : []),
      ...["-jar", this.jar],
    ];
    return { command: this.java, args, env: this.environment() };
  }

  /** Makes Java's class archive, once. Without it dotrank starts more slowly, and that is all. */
  prepareFastStart(): Promise<void> {
    return (this.preparation ??= this.makeArchive().catch(() => undefined));
  }

  private async makeArchive(): Promise<void> {
    if (isIntact(this.archive)) {
      return;
    }
    // Other windows may be doing the same.
    const made = `${this.archive}.${process.pid}`;
    const classes = `${made}.list`;
    await writeFile(classes, ""); // Fails before the costly part if the folder is read-only.
    try {
      await this.runJava(`-XX:DumpLoadedClassList=${classes}`, "dotrank.server.cli.ClassArchiveRun");
      await this.runJava(
        ...["-Xshare:dump", "-XX:+AOTClassLinking"],
        ...[`-XX:SharedClassListFile=${classes}`, `-XX:SharedArchiveFile=${made}`],
      );
      await adopt(made, this.archive);
    } finally {
      await Promise.all([classes, made].map((file) => rm(file, { force: true })));
    }
  }

  private async runJava(...step: string[]): Promise<void> {
    const args = [...this.commonOptions(), "-XX:TieredStopAtLevel=1", "-cp", this.jar, ...step];
    const options = { env: this.environment(), timeout: ARCHIVE_MILLISECONDS, windowsHide: true };
    await promisify(execFile)(this.java, args, options);
  }

  private commonOptions(): string[] {
    return [
      ...this.optionFiles("common", "java25"),
      `-Donnxruntime.native.path=${path.join(this.folder, "server", "native")}`,
      `-Djava.io.tmpdir=${tmpdir()}`,
      // A crash report would otherwise land in the user's project.
      `-XX:ErrorFile=${path.join(tmpdir(), "dotrank-crash-%p.log")}`,
    ];
  }

  private optionFiles(...names: string[]): string[] {
    return names.map((name) => `@${path.join(this.folder, "server", `${name}.options`)}`);
  }

  private environment(): NodeJS.ProcessEnv {
    const env = { ...process.env };
    env.DOTRANK_ANALYZER_PATH = [env.DOTRANK_ANALYZER_PATH, path.join(this.folder, "analyzer")]
      .filter(Boolean)
      .join(path.delimiter);
    // In the C locale, which remote sessions often have, Java cannot open a non-ASCII path.
    const locale = [env.LC_ALL, env.LC_CTYPE, env.LANG].find(Boolean) ?? "C";
    if (process.platform === "linux" && ["C", "POSIX"].includes(locale)) {
      env.LC_ALL = "C.UTF-8";
    }
    return env;
  }
}
