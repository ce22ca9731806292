import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import path from "node:path";
import process from "node:process";
import test from "node:test";
import { checkout, eventually, read, write } from "../support.mjs";
import { Workbench } from "../workbench.mjs";

const CODE = "import argparse\n\nparser = argparse.ArgumentParser()\nparser";

const vsix = process.env.GENERIC_CLIENT_VSIX;
const skip = !vsix && "no package registry has zsol.vscode-glspc; name its file in GENERIC_CLIENT_VSIX";

test("with the generic client, the menu is in dotrank's order", { skip }, async (t) => {
  const workbench = Workbench.for(t);
  const dotrank = (...args) => JSON.parse(execFileSync(path.join(checkout, "dotrank"), args, { stdio: "pipe" }));
  const file = path.join(workbench.project, "app.py");
  write(file, `${CODE}.`);
  const ranked = dotrank("complete", `${file}:4:8`, "--json").items.map((item) => item.name);
  write(file, CODE);
  await workbench.start({ file: "app.py", vsix, settings: dotrank("config", "vscode-generic") });
  const { keyboard } = workbench.page;

  // This client does not show when dotrank is ready, so the menu is opened until it is.
  await workbench.typeAtEnd(".", null);
  await eventually(async () => {
    const menu = await workbench.menu();
    if (menu[0] !== ranked[0]) {
      await keyboard.press("Escape");
      await keyboard.press("Control+Space");
    }
    assert.deepEqual(menu.slice(0, 8), ranked.slice(0, 8));
  });
  await keyboard.press("Tab");
  await workbench.saved(() => assert.equal(read(file), `${CODE}.${ranked[0]}`));
});
