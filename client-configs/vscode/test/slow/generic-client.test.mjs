// GENERIC_CLIENT_VSIX may name the file of zsol.vscode-glspc, to be used in place of its stand-in.
import { execFileSync } from "node:child_process";
import path from "node:path";
import process from "node:process";
import test from "node:test";
import { checkout, write } from "../support.mjs";
import { Workbench } from "../workbench.mjs";
import { slowed, START, Typist } from "./typist.mjs";

const MANIFEST = {
  activationEvents: ["onLanguage:python"],
  contributes: {
    configuration: {
      properties: {
        "glspc.server.command": { type: "string" },
        "glspc.server.commandArguments": { type: "array" },
        "glspc.server.languageId": { type: "array" },
      },
    },
  },
};

test("typing with the generic client, while answers come late", async (t) => {
  const workbench = Workbench.for(t);
  const dotrank = (...args) => JSON.parse(execFileSync(path.join(checkout, "dotrank"), args, { stdio: "pipe" }));
  const file = path.join(workbench.project, "app.py");
  write(file, `${START}parser.`);
  const place = `${file}:${START.split("\n").length}:8`;
  const ranked = dotrank("complete", place, "--json", "--analyzer", "pyrefly").items.map((item) => item.name);
  write(file, START);
  const vsix = process.env.GENERIC_CLIENT_VSIX ?? null;
  if (vsix === null) {
    workbench.addExtension("test.generic", MANIFEST, path.join(import.meta.dirname, "generic-client.cjs"));
  }
  const alone = slowed(path.join(workbench.home, "alone"), path.join(checkout, ".tools/tests/bin/pyrefly"), "lsp");
  const shipped = dotrank("config", "vscode-generic");
  const wrapped = slowed(path.join(workbench.home, "wrapped"), shipped["glspc.server.command"], "--analyzer", "pyrefly");
  const use = (command) => write(workbench.machineSettingsFile, { "glspc.server.command": command });
  use(alone);
  await workbench.start({ file: "app.py", vsix, settings: shipped });
  const typist = new Typist(workbench, file);

  await t.test("with the analyzer alone", async (t) => {
    await typist.awaitServer("add_argument");
    await t.test("Tab takes a name that fits the letters", () => typist.acceptsWhatFits());
    await t.test("a script ends up as meant", () => typist.typesAScript());
  });

  await t.test("with dotrank", async (t) => {
    use(wrapped);
    await typist.awaitServer("★");
    // This comes first, because pyrefly moves the names that were accepted up, and dotrank reads its order.
    await t.test("the menu is in dotrank's order", () => typist.findsTheParsersMembersAs(ranked));
    await t.test("Tab takes a name that fits the letters", () => typist.acceptsWhatFits());
    await t.test("a script ends up as meant", () => typist.typesAScript());
    await t.test("a full stop in a comment opens no menu", () => typist.endsAComment());
  });
});
