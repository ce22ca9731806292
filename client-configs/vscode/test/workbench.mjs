// VS Code for tests: code-server on loopback, with the packaged extension, in headless Chromium.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import process from "node:process";
import { fileURLToPath, URL } from "node:url";
import { chromium } from "playwright-core";

export const checkout = path.resolve(fileURLToPath(new URL("../../..", import.meta.url)));
const codeServer = path.join(checkout, ".tools/code_server/node_modules/.bin/code-server");

export const browserPath = process.env.PATH.split(path.delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => path.join(folder, name)))
  .find((file) => fs.existsSync(file));

// Nothing here may reach beyond loopback.
const QUIET = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "workbench.enableExperiments": false,
  "workbench.startupEditor": "none",
  "git.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
};
const BROWSER_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export function write(file, content) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, typeof content === "string" ? content : JSON.stringify(content));
}

export class Workbench {
  home = fs.mkdtempSync(path.join(os.tmpdir(), "dotrank vscode "));
  project = path.join(this.home, "project");
  settingsFile = path.join(this.home, "data/User/settings.json");

  // The user's own ~/.local/bin and configuration stay out of it.
  #environment = {
    ...process.env,
    HOME: this.home,
    XDG_CONFIG_HOME: this.home,
    XDG_DATA_HOME: this.home,
    EXTENSIONS_GALLERY: "{}",
    PATH: process.env.PATH.split(path.delimiter)
      .filter((folder) => !fs.existsSync(path.join(folder, "dotrank")))
      .join(path.delimiter),
  };
  #folders = ["--user-data-dir", "data", "--extensions-dir", "extensions"];

  /** Puts dotrank where pipx and uv do. That folder is not on the PATH. */
  installDotrank() {
    fs.mkdirSync(path.join(this.home, ".local/bin"), { recursive: true });
    fs.symlinkSync(path.join(checkout, "dotrank"), path.join(this.home, ".local/bin/dotrank"));
  }

  async start({ file, otherFolders = [], settings = {}, asksForTrust = false, view = {} }) {
    write(this.settingsFile, { ...QUIET, ...settings });
    const options = { cwd: this.home, env: this.#environment };
    const vsix = path.join(checkout, "client-configs/vscode/dotrank.vsix");
    execFileSync(codeServer, [...this.#folders, "--install-extension", vsix], options);
    this.server = spawn(
      codeServer,
      [
        ...this.#folders,
        ...["--bind-addr", "127.0.0.1:0", "--auth", "none", "--session-socket", "session"],
        ...["--disable-telemetry", "--disable-update-check", "--disable-proxy"],
        ...(asksForTrust ? [] : ["--disable-workspace-trust"]),
      ],
      { ...options, detached: true, stdio: ["ignore", "pipe", "inherit"] },
    );
    const address = new URL(await this.#address());
    if (otherFolders.length === 0) {
      address.searchParams.set("folder", this.project);
    } else {
      const workspace = path.join(this.home, "all.code-workspace");
      write(workspace, { folders: [this.project, ...otherFolders].map((each) => ({ path: each })) });
      address.searchParams.set("workspace", workspace);
    }
    const uri = `vscode-remote://${address.host}${path.join(this.project, file)}`;
    address.searchParams.set("payload", JSON.stringify([["openFile", uri]]));

    this.browser = await chromium.launch({ executablePath: browserPath, args: BROWSER_FLAGS });
    this.page = await this.browser.newPage(view);
    this.page.setDefaultTimeout(90_000);
    await this.page.goto(address.href.replaceAll("+", "%20"));
  }

  #address() {
    return new Promise((resolve, reject) => {
      let said = "";
      this.server.once("exit", () => reject(new Error(`code-server exited: ${said}`)));
      this.server.stdout.on("data", (text) => {
        said += text;
        const found = /listening on (http:\S+)/.exec(said);
        if (found) {
          resolve(found[1]);
        }
      });
    });
  }

  status(text) {
    return this.page.locator(".statusbar-item", { hasText: text }).first().waitFor();
  }

  notification(text) {
    return this.page.locator(".notification-list-item", { hasText: text }).first();
  }

  async run(command) {
    await this.page.keyboard.press("F1");
    await this.page.locator(".quick-input-box input").fill(`>${command}`);
    await this.page.locator(".quick-input-list-row", { hasText: command }).first().click();
  }

  /** By its full path, because this code-server has no program to search for files with. */
  async open(file) {
    const name = path.basename(file);
    await this.page.keyboard.press("F1");
    await this.page.locator(".quick-input-box input").fill(file);
    await this.page.locator(".quick-input-list-row", { hasText: name }).first().click();
    await this.page.locator(".tab.active", { hasText: name }).waitFor();
  }

  /** Types at the end of the open file, and returns the menu's names once a row holds `awaited`. */
  async typeAtEnd(text, awaited = "★") {
    await this.page.locator(".editor-instance .view-lines").click();
    await this.page.keyboard.press("Control+End");
    await this.page.keyboard.type(text);
    const rows = this.page.locator(".suggest-widget.visible .monaco-list-row");
    await rows.filter({ hasText: awaited }).first().waitFor();
    return rows.evaluateAll((all) =>
      all
        .sort((a, b) => a.dataset.index - b.dataset.index)
        .map((row) => row.querySelector(".label-name").textContent),
    );
  }

  async close() {
    await this.browser?.close();
    if (this.server?.exitCode === null) {
      // Its own process group, which holds the extension host and dotrank too.
      process.kill(-this.server.pid, "SIGTERM");
      await once(this.server, "exit");
    }
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 10 });
  }
}
