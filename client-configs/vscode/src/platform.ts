// VS Code installs a .vsix of any platform, and copies the local one into WSL, SSH and containers.
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { version } from "../package.json";

/** For each kind of machine, the released files that run on it, best first. */
const RUNS: Record<string, string[]> = {
  "linux-x64": ["linux-x64"],
  "linux-arm64": ["linux-arm64"],
  "darwin-x64": ["darwin-x64"],
  "darwin-arm64": ["darwin-arm64", "darwin-x64"],
  "win32-x64": ["win32-x64"],
  "win32-arm64": ["win32-x64"],
};

function thisMachine(): string {
  const system = existsSync("/etc/alpine-release") ? "alpine" : process.platform;
  // VS Code itself may be emulated.
  const isAppleChip = system === "darwin" && cpus()[0]?.model.includes("Apple");
  return `${system}-${isAppleChip ? "arm64" : process.arch}`;
}

/** What to tell the user if programs for that platform do not run here. */
export function misfit(platform: string): string | undefined {
  const machine = thisMachine();
  const fitting = RUNS[machine] ?? [];
  if (fitting.includes(platform)) {
    return undefined;
  }
  const remedy = fitting[0] ? `Install dotrank-${version}-${fitting[0]}.vsix here.` : "There is none for it.";
  return `This .vsix of dotrank is for ${platform}, and this machine is ${machine}. ${remedy}`;
}
