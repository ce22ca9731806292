import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import test from "node:test";
import { checkout, eventually, read, write } from "../support.mjs";
import { Workbench } from "../workbench.mjs";

/** Serves the real model on loopback, as huggingface.co would, once `working` is set. */
async function startMirror(t) {
  const mirror = { working: false, requests: 0 };
  const server = http.createServer((request, response) => {
    mirror.requests++;
    if (mirror.working) {
      fs.createReadStream(path.join(checkout, ".tools/checkpoint", path.basename(request.url))).pipe(response);
    } else {
      response.writeHead(503).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close());
  mirror.variables = { HF_ENDPOINT: `http://127.0.0.1:${server.address().port}`, no_proxy: "*", NO_PROXY: "*" };
  return mirror;
}

test("the language model", async (t) => {
  const workbench = Workbench.for(t);
  const mirror = await startMirror(t);
  write(path.join(workbench.project, "app.py"), "import argparse\n");
  workbench.installDotrank("pyrefly");
  const machineSettings = () => JSON.parse(read(workbench.machineSettingsFile));
  write(workbench.machineSettingsFile, { ...machineSettings(), "dotrank.languageModel": true });
  const settings = { "window.dialogStyle": "custom" };
  await workbench.start({ file: "app.py", settings, variables: mirror.variables });
  const { page } = workbench;
  const download = page.locator(".monaco-dialog-box").getByRole("button", { name: "Download" });
  const inUse = page.locator('.statusbar-item[aria-label*="and SmolLM2-135M"]');
  const stored = () =>
    fs.readdirSync(path.join(workbench.home, ".cache"), { recursive: true }).some((file) => file.endsWith(".onnx"));

  await t.test("the setting offers to install it, and asks before it downloads", async () => {
    await workbench.status("dotrank: pyrefly");
    await workbench.press("no language model is installed", "Install Language Model");
    await download.waitFor();
    assert.equal(mirror.requests, 0);
  });

  await t.test("a failed download is explained", async () => {
    await download.click();
    await workbench.notification(/lm install failed: .*HTTP status 503/).waitFor();
    assert.doesNotMatch(String(await workbench.messages()), /--from/);
  });

  await t.test("the folder that it then asks for goes to the command", async () => {
    await workbench.press("lm install failed", "Install from Folder");
    const input = page.locator(".quick-input-box input");
    await eventually(async () => assert.match(await input.inputValue(), /^\//));
    await input.fill(`${workbench.project}/`);
    await page.locator(".quick-input-list-row", { hasText: ".." }).first().waitFor();
    await page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
    await workbench.notification(/lm install failed: .*project.*config\.json/).waitFor();
  });

  await t.test("once installed, it is used", async () => {
    mirror.working = true;
    await workbench.run("dotrank: Install Language Model");
    await download.click();
    await inUse.waitFor();
    assert.ok(stored());
  });

  await t.test("removing it switches it off too", async () => {
    await workbench.run("dotrank: Remove Language Model");
    await workbench.notification("language model is removed").waitFor();
    await workbench.status("dotrank: pyrefly");
    assert.equal(await inUse.count(), 0);
    assert.ok(!stored());
    assert.ok(!machineSettings()["dotrank.languageModel"]);
  });
});
