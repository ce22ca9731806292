// integration-tests/platforms runs this, and names the .vsix for linux-x64 in DOTRANK_VSIX.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import test from "node:test";
import { eventually, read, write } from "./support.mjs";
import { Workbench } from "./workbench.mjs";

const CODE = "import argparse\n\nparser = argparse.ArgumentParser()\nparser.add_argument('-v')\nargs = parser";

test("a platform's .vsix is the whole set-up", async (t) => {
  const workbench = Workbench.for(t);
  const file = path.join(workbench.project, "app.py");
  write(file, CODE);
  // code-server needs Node.js. No analyzer and no Java may be found but the extension's own.
  const bin = path.join(workbench.home, "bin");
  fs.mkdirSync(bin);
  fs.symlinkSync(process.execPath, path.join(bin, "node"));
  const variables = { PATH: bin, JAVA_HOME: "", DOTRANK_ANALYZER_PATH: "" };
  await workbench.start({ file: "app.py", vsix: process.env.DOTRANK_VSIX, variables });
  await workbench.status("dotrank: pyrefly");

  await t.test("the menu is ranked, and accepting inserts the name", async () => {
    assert.equal((await workbench.typeAtEnd("."))[0], "parse_args");
    await workbench.page.keyboard.press("Tab");
    await workbench.saved(() => assert.equal(read(file), `${CODE}.parse_args`));
  });

  await t.test("the doctor runs with no command on the PATH", async () => {
    await workbench.run("dotrank: Run Doctor");
    await eventually(() => assert.match(workbench.log(), /^ok +completion .* first$/m));
    assert.match(workbench.log(), /^ok +Java .*\/bundled\/java$/m);
    assert.match(workbench.log(), /^ok +analyzer .*\/bundled\/analyzer\/pyrefly lsp$/m);
  });
});
