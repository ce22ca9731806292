import assert from "node:assert/strict";
import path from "node:path";
import test from "node:test";
import { checkout, eventually, read, write } from "../support.mjs";
import { Workbench } from "../workbench.mjs";
import { slowed, START, Typist } from "./typist.mjs";

test("typing with the extension, while answers come late", async (t) => {
  const workbench = Workbench.for(t);
  const file = path.join(workbench.project, "app.py");
  write(file, START);
  const program = slowed(path.join(workbench.home, "slow-dotrank"), path.join(checkout, "dotrank"));
  write(workbench.machineSettingsFile, { "dotrank.path": program, "dotrank.arguments": ["--analyzer", "pyrefly"] });
  // As a newer VS Code has it while ghost text shows. The script needs the menu at letters.
  await workbench.start({ file: "app.py", settings: { "editor.quickSuggestions": { other: "off" } } });
  await workbench.status("dotrank: pyrefly");
  const typist = new Typist(workbench, file);
  await typist.awaitServer("★");

  await t.test("Tab takes a name that fits the letters", () => typist.acceptsWhatFits());
  await t.test("a script ends up as meant", () => typist.typesAScript());
  await t.test("a full stop in a comment opens no menu", () => typist.endsAComment());

  await t.test("whoever has switched the menu off can keep it so", async () => {
    await workbench.press("opens the menu as you type", "Keep My Setting");
    const forPython = () => JSON.parse(read(workbench.settingsFile))["[python]"];
    await eventually(() => assert.deepEqual(forPython(), { "editor.quickSuggestions": { other: "off" } }));
  });
});
