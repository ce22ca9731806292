// JupyterLab on loopback, with dotrank's wheel installed beside it. `./check browser` sets that up.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import process from "node:process";
import test from "node:test";
import * as support from "../vscode/test/support.mjs";

const { checkout, EARLIER_CELL, eventually, lastCell, write, writeNotebook } = support;

// Nothing here may reach beyond loopback.
const QUIET = {
  ServerApp: { ip: "127.0.0.1", port: 0, open_browser: false, allow_root: true },
  LabApp: {
    news_url: null,
    check_for_updates_class: "jupyterlab.NeverCheckForUpdate",
    extension_manager: "readonly",
  },
};

class Lab {
  home = fs.mkdtempSync(path.join(os.tmpdir(), "dotrank jupyter "));
  project = path.join(this.home, "project");
  notebook = path.join(this.project, "my notes.ipynb");
  /** The language servers that the page has connected to, and all that they have said. */
  servers = new Set();
  messages = [];

  constructor(t) {
    t.after(() => support.closeAll(this));
    write(path.join(this.home, ".jupyter/jupyter_lab_config.json"), QUIET);
    this.set("@jupyterlab/apputils-extension/notification", { fetchNews: "false", checkForUpdates: false });
    this.set("@jupyterlab/extensionmanager-extension/plugin", { enabled: false });
    writeNotebook(this.notebook, `import tornado.web\n${EARLIER_CELL}`, "args = parser");
  }

  set(plugin, settings) {
    write(path.join(this.home, `.jupyter/lab/user-settings/${plugin}.jupyterlab-settings`), settings);
  }

  /** Its environment is not active, and only `variables` are set. */
  async start(variables) {
    this.server = spawn(path.join(checkout, ".tools/jupyter/bin/jupyter-lab"), {
      cwd: this.project,
      env: { HOME: this.home, npm_config_update_notifier: "false", ...variables },
      detached: true,
      stdio: ["ignore", "inherit", "pipe"],
    });
    const pattern = /(http:\/\/127\.0\.0\.1:[1-9]\S+token=\w+)\s/;
    const address = await support.announcedAddress(this.server, this.server.stderr, pattern);
    address.pathname = `/lab/tree/${path.basename(this.notebook)}`;
    this.page = await support.newPage();
    this.page.on("websocket", (socket) => {
      const name = /\/lsp\/ws\/([\w-]+)/.exec(socket.url())?.[1];
      if (name) {
        this.servers.add(name);
        socket.on("framereceived", ({ payload }) => this.messages.push(JSON.parse(payload)));
      }
    });
    await this.page.goto(address.href);
    await eventually(() => assert.ok(this.messages.some(({ result }) => result?.capabilities)));
  }

  async typeAtEnd(text) {
    await this.page.locator(".jp-CodeCell .cm-content").last().click();
    await this.page.keyboard.press("Control+End");
    await this.page.keyboard.insertText(text);
  }

  /** Presses Tab until `check` passes: JupyterLab gives a server a second, even as that starts. */
  async menuAfter(text, check) {
    await this.typeAtEnd(text);
    const rows = this.page.locator(".jp-Completer:not(.lm-mod-hidden) .jp-Completer-match");
    // JupyterLab shows each message in a dialog, such as that the model is still loading.
    const dialog = this.page.locator(".jp-Dialog", { hasText: "still loading" });
    await eventually(async () => {
      if (await dialog.isVisible()) {
        await dialog.getByRole("button", { name: "Ok" }).click();
        await this.typeAtEnd("");
      }
      if (await rows.first().isVisible()) {
        await this.page.keyboard.press("Escape");
      }
      await this.page.keyboard.press("Tab");
      await rows.first().waitFor({ timeout: 5000 });
      check(await rows.allTextContents());
    });
  }

  /** The names of the last completion list, by their sortText. */
  lastList() {
    const { result } = this.messages.findLast((message) => message.result?.items?.[0]?.label);
    return result.items.toSorted((a, b) => a.sortText - b.sortText).map((item) => item.label);
  }

  async acceptsTheFirstOfDotranksOrder() {
    await this.menuAfter(".", (menu) => {
      assert.equal(menu[0], "parse_args");
      assert.deepEqual(menu.slice(0, 8), this.lastList().slice(0, 8));
      assert.ok(this.lastList().includes("format_usage"), "the analyzer knows the type");
    });
    await this.page.keyboard.press("Enter");
    await this.page.keyboard.press("Control+s");
    await eventually(() => assert.equal(lastCell(this.notebook), "args = parser.parse_args"));
    assert.deepEqual([...this.servers], ["dotrank"]);
  }
}

test("installed beside jupyterlab-lsp, dotrank needs no configuration", async (t) => {
  const lab = new Lab(t);
  // jupyter-lsp finds the pyrefly that comes with dotrank too, and must not prefer it.
  const programs = path.join(lab.home, "bin");
  fs.mkdirSync(programs);
  fs.symlinkSync(path.join(checkout, ".tools/jupyter/bin/pyrefly"), path.join(programs, "pyrefly"));
  await lab.start({ PATH: programs });

  await t.test("an earlier cell gives the type, and accepting inserts the name", () =>
    lab.acceptsTheFirstOfDotranksOrder(),
  );

  await t.test("the model reads the earlier cell too", async () => {
    await lab.menuAfter("()\ncart.", (menu) => assert.ok(menu.includes("weigh_parcels"), String(menu)));
    await lab.page.keyboard.press("Escape");
  });

  await t.test("the analyzer sees the packages of the default kernel", async () => {
    const known = () => assert.ok(lab.lastList().includes("StaticFileHandler"));
    await lab.menuAfter("weigh_parcels()\ntornado.web.", known);
  });

  await t.test("no copy of the notebook is written", () => {
    assert.ok(!fs.existsSync(path.join(lab.project, ".virtual_documents")));
  });
});

test("installed elsewhere and beside basedpyright, it follows `dotrank config`", async (t) => {
  const lab = new Lab(t);
  const config = execFileSync(path.join(checkout, "dotrank"), ["config", "jupyterlab"], { stdio: "pipe" });
  const settings = JSON.parse(config);
  settings.LanguageServerManager.language_servers.dotrank.argv.push("--analyzer", "pyright");
  write(path.join(lab.home, ".jupyter/jupyter_server_config.d/dotrank.json"), settings);
  lab.set("@jupyter-lsp/jupyterlab-lsp/plugin", { language_servers: { dotrank: { priority: 60 } } });
  const { PATH, JAVA_HOME } = process.env;
  await lab.start({ JAVA_HOME, PATH: PATH + path.delimiter + path.join(checkout, ".tools/tests/bin") });

  await lab.acceptsTheFirstOfDotranksOrder();
  // The configured dotrank wraps pyright, and the wheel's would not have.
  assert.ok(lab.messages.some(({ params }) => /^Pyright language server/.test(params?.message)));
});
