import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import { Bundle, type Program } from "./bundled";

const SUFFIXES = process.platform === "win32" ? [".exe", ""] : [""];

// This code runs from dist/extension.js.
export const bundle = new Bundle(path.join(__dirname, "..", "bundled"));

/** The configured dotrank, else the extension's own, else the first in the usual folders. */
export function findDotrank(configured: string, interpreters: string[]): Program | undefined {
  const own = configured ? undefined : bundle.program();
  if (own) {
    void bundle.prepareFastStart();
    return own;
  }
  const command = configured ? findProgram(configured) : findInstalled(interpreters);
  return command === undefined ? undefined : { command, args: [] };
}

function findInstalled(interpreters: string[]): string | undefined {
  // An editor started from the desktop often lacks the folder that pipx and uv install into.
  const folders = [...searchPath(), path.join(homedir(), ".local", "bin")];
  for (const interpreter of interpreters) {
    folders.push(path.dirname(interpreter), path.join(path.dirname(interpreter), "Scripts"));
  }
  return findIn(folders, "dotrank");
}

/** A program by its full path, or by its name on the PATH. */
export function findProgram(name: string): string | undefined {
  const expanded = withHome(name);
  return path.isAbsolute(expanded)
    ? findIn([path.dirname(expanded)], path.basename(expanded))
    : findIn(searchPath(), expanded);
}

export function withHome(name: string): string {
  return name.replace(/^~(?=[/\\])/, () => homedir());
}

/** A relative entry would find a program in the project. */
function searchPath(): string[] {
  return (process.env.PATH ?? "").split(path.delimiter).filter((each) => path.isAbsolute(each));
}

function findIn(folders: string[], name: string): string | undefined {
  return folders
    .flatMap((folder) => SUFFIXES.map((suffix) => path.join(folder, name + suffix)))
    .find(isProgram);
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
