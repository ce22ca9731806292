import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import test from "node:test";
import { checkout, eventually, read, write, writeProgram } from "../support.mjs";
import { Workbench } from "../workbench.mjs";

const PYREFLY = ["--analyzer", "pyrefly"];

test("the status and the messages tell the truth", async (t) => {
  const workbench = Workbench.for(t);
  write(path.join(workbench.project, "app.py"), "import argparse\n");
  workbench.installDotrank("pyrigth");
  await workbench.start({ file: "app.py" });
  const { page } = workbench;
  const set = (args, others = {}) => write(workbench.machineSettingsFile, { "dotrank.arguments": args, ...others });
  const logged = (pattern) => workbench.log().match(new RegExp(pattern, "g"))?.length ?? 0;

  await t.test("a wrong argument gives one start and one message, which leads to the setting", async () => {
    await workbench.status("dotrank: did not start");
    await workbench.notification("no analyzer is named 'pyrigth'").waitFor();
    await eventually(() => assert.equal(logged("\\] dotrank: no analyzer is named"), 1));
    assert.equal((await workbench.messages()).filter((text) => /dotrank|pyrigth/.test(text)).length, 1);
    await workbench.press("no analyzer is named", "Open Setting");
    await page.locator(".settings-editor .setting-item-label", { hasText: "Arguments" }).first().waitFor();
    await workbench.run("View: Close Editor");
  });

  await t.test("an unknown option is named too", async () => {
    set(["--analyser", "ty"]);
    await workbench.notification(/did not start: Unknown option.*--analyser/).waitFor();
    assert.equal(logged("\\] dotrank: no analyzer is named"), 1);
  });

  await t.test("a setting that is corrected at once leaves no trace in the status", async () => {
    set(["--analyzer", "pyrefyl"]);
    await eventually(() => assert.equal(logged("Starting .*pyrefyl"), 1));
    set(PYREFLY);
    await workbench.status("dotrank: pyrefly");
    assert.equal(logged("\\] dotrank: no analyzer is named 'pyrefyl'"), 1);
  });

  await t.test("settings that leave nothing to rank", async () => {
    set(PYREFLY, { "dotrank.top": 0 });
    await workbench.status("dotrank: ranking off");
    set(PYREFLY, { "dotrank.stars": false });
    await workbench.status("dotrank: pyrefly");
    set([...PYREFLY, "--top=3", "--no-stars"], { "dotrank.top": 0, "dotrank.mode": "beside" });
    await workbench.status("dotrank: stars off");
  });

  await t.test("an interpreter that does not exist", async () => {
    set(PYREFLY, { "python.defaultInterpreterPath": "${workspaceFolder}/gone/bin/python" });
    await workbench.notification("project/gone/bin/python does not exist").waitFor();
    await workbench.status("dotrank: pyrefly");
  });

  await t.test("an analyzer in ~/.local/bin is found, and its end is shown", async () => {
    const pid = path.join(workbench.home, "pid");
    const pyrefly = path.join(checkout, ".tools/tests/bin/pyrefly");
    const onlyOnce = `test -e '${pid}' && exit 1; echo $$ >'${pid}'; exec '${pyrefly}' lsp`;
    writeProgram(path.join(workbench.home, ".local/bin/fragile"), onlyOnce);
    set(["--", "fragile"]);
    await workbench.status("dotrank: fragile");
    process.kill(Number(read(pid)), "SIGKILL");
    await workbench.status("dotrank: analyzer stopped");
    fs.rmSync(pid);
    await page.locator(".statusbar-item", { hasText: "analyzer stopped" }).click();
    await workbench.status("dotrank: fragile");
  });

  await t.test("another platform's .vsix names the right one, and an installed dotrank is used", async () => {
    const extensions = path.join(workbench.home, "extensions");
    const own = fs.readdirSync(extensions).find((name) => name.startsWith("dotrank."));
    write(path.join(extensions, own, "bundled/server/dotrank.jar"), "");
    write(path.join(extensions, own, "bundled/platform"), "win32-x64");
    set(PYREFLY);
    const file = `dotrank-[\\d.]+-${process.platform}-${process.arch}\\.vsix`;
    await workbench.notification(new RegExp(`is for win32-x64.*Install ${file}.*\\.local/bin/dotrank`)).waitFor();
    await workbench.status("dotrank: pyrefly");
  });
});
