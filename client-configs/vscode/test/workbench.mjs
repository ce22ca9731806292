// VS Code for tests: code-server on loopback, with the packaged extension, in headless Chromium.
import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import process from "node:process";
import { buildSync } from "esbuild";
import { announcedAddress, checkout, closeAll, eventually, newPage, read, write } from "./support.mjs";

const codeServer = path.join(checkout, ".tools/code_server/node_modules/.bin/code-server");

const OWN_VSIX = path.join(checkout, "client-configs/vscode/dotrank.vsix");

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

export class Workbench {
  home = fs.mkdtempSync(path.join(os.tmpdir(), "dotrank vscode "));
  project = path.join(this.home, "project");
  settingsFile = path.join(this.home, "data/User/settings.json");
  // code-server is a remote window, which reads a setting of machine scope from here only.
  machineSettingsFile = path.join(this.home, "data/Machine/settings.json");

  // The user's own ~/.local/bin and configuration stay out of it.
  #environment = {
    ...process.env,
    HOME: this.home,
    XDG_CONFIG_HOME: this.home,
    XDG_CACHE_HOME: path.join(this.home, ".cache"),
    XDG_DATA_HOME: this.home,
    EXTENSIONS_GALLERY: "{}",
    PATH: process.env.PATH.split(path.delimiter)
      .filter((folder) => !fs.existsSync(path.join(folder, "dotrank")))
      .join(path.delimiter),
  };
  #folders = ["--user-data-dir", "data", "--extensions-dir", "extensions"];

  /** One that is closed when the test ends. */
  static for(t) {
    const workbench = new Workbench();
    t.after(() => workbench.close());
    return workbench;
  }

  /** Puts dotrank where pipx and uv do. That folder is not on the PATH. */
  installDotrank(analyzer) {
    write(this.machineSettingsFile, analyzer ? { "dotrank.arguments": ["--analyzer", analyzer] } : {});
    fs.mkdirSync(path.join(this.home, ".local/bin"), { recursive: true });
    fs.symlinkSync(path.join(checkout, "dotrank"), path.join(this.home, ".local/bin/dotrank"));
  }

  /** Builds and installs an extension from one source file. */
  addExtension(id, manifest, source) {
    const [publisher, name] = id.split(".");
    const folder = path.join(this.home, `extensions/${id}-1.0.0`);
    const basics = { publisher, name, version: "1.0.0", engines: { vscode: "^1.91.0" }, main: "main.js" };
    write(path.join(folder, "package.json"), { ...basics, ...manifest });
    const outfile = path.join(folder, "main.js");
    buildSync({ entryPoints: [source], outfile, bundle: true, platform: "node", external: ["vscode"] });
  }

  /** With `vsix: null`, dotrank's extension is left out. */
  async start({ file, otherFolders = [], settings = {}, asksForTrust = false, vsix = OWN_VSIX, variables }) {
    write(this.settingsFile, { ...QUIET, ...settings });
    const options = { cwd: this.home, env: { ...this.#environment, ...variables } };
    if (vsix !== null) {
      execFileSync(codeServer, [...this.#folders, "--install-extension", vsix], options);
    }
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
    const address = await announcedAddress(this.server, this.server.stdout, /listening on (http:\S+)/);
    if (otherFolders.length === 0) {
      address.searchParams.set("folder", this.project);
    } else {
      const workspace = path.join(this.home, "all.code-workspace");
      write(workspace, { folders: [this.project, ...otherFolders].map((each) => ({ path: each })) });
      address.searchParams.set("workspace", workspace);
    }
    const uri = `vscode-remote://${address.host}${path.join(this.project, file)}`;
    address.searchParams.set("payload", JSON.stringify([["openFile", uri]]));

    this.page = await newPage();
    await this.page.goto(address.href.replaceAll("+", "%20"));
  }

  /** What the extension and the server have written to their output channel. */
  log() {
    const logs = path.join(this.home, "data/logs");
    return fs
      .readdirSync(logs, { recursive: true })
      .filter((file) => path.basename(file) === "dotrank.log")
      .map((file) => read(path.join(logs, file)))
      .join("");
  }

  status(text) {
    return this.page.locator(".statusbar-item", { hasText: text }).first().waitFor();
  }

  notification(text) {
    return this.page.locator(".notification-list-item", { hasText: text }).first();
  }

  /** Presses a notification's button, in their list, because a toast soon hides itself. */
  async press(text, button) {
    const list = await this.#openNotifications();
    await list.filter({ hasText: text }).getByRole("button", { name: button }).click();
  }

  /** The text of every notification so far. */
  async messages() {
    const list = await this.#openNotifications();
    await list.first().waitFor();
    return list.locator(".notification-list-item-message").allTextContents();
  }

  async #openNotifications() {
    if (!(await this.page.locator(".notifications-center.visible").isVisible())) {
      await this.page.locator('[id="status.notifications"]').click();
    }
    return this.page.locator(".notifications-center .notification-list-item");
  }

  /** Saves, and waits until `check` of the file passes. */
  async saved(check) {
    await this.page.keyboard.press("Control+S");
    await eventually(check);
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

  /** Types at the end of an editor, and returns the menu once a row holds `awaited`, if not null. */
  async typeAtEnd(text, awaited = "★", editor = this.page.locator(".editor-instance .view-lines")) {
    await editor.click();
    await this.page.keyboard.press("Control+End");
    await this.page.keyboard.type(text);
    if (awaited !== null) {
      await this.menuRows().filter({ hasText: awaited }).first().waitFor();
    }
    return this.menu();
  }

  /** For a server that may not be ready yet. Returns the menu once a row holds `awaited`. */
  reopenMenuUntil(awaited) {
    return eventually(async () => {
      // With no menu open, Escape would leave a notebook's cell.
      if (await this.page.locator(".suggest-widget.visible").isVisible()) {
        await this.page.keyboard.press("Escape");
      }
      await this.page.keyboard.press("Control+Space");
      await this.menuRows().filter({ hasText: awaited }).first().waitFor({ timeout: 10_000 });
      return this.menu();
    });
  }

  menuRows() {
    return this.page.locator(".suggest-widget.visible .monaco-list-row");
  }

  /** The names that the menu shows, from the top. */
  menu() {
    return this.menuRows().evaluateAll((all) =>
      all
        .sort((a, b) => a.dataset.index - b.dataset.index)
        .map((row) => row.querySelector(".label-name").textContent),
    );
  }

  async selected() {
    return (await this.menuRows().and(this.page.locator(".focused")).locator(".label-name").allTextContents())[0];
  }

  close() {
    return closeAll(this);
  }
}
