import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import test from "node:test";
import { GUESSES, replaceText, typeGuesses } from "../guesses.mjs";
import { finishLine, LINE, REPEATING } from "../lines.mjs";
import { checkout, eventually, read, write } from "../support.mjs";
import { Workbench } from "../workbench.mjs";
import { slowed } from "./typist.mjs";

const CODE = `import argparse
import math

parser = argparse.ArgumentParser()
parser.add_argument("--verbose", default=undefined_name)
options = parser.parse_args()
`;

/** Pylance is only on the marketplace. This has the id of the Pyright extension, and its server. */
function installOtherServer(workbench) {
  const manifest = {
    activationEvents: ["onLanguage:python"],
    contributes: {
      commands: [
        { command: "other.report", title: "Report the providers" },
        { command: "other.switchOff", title: "Switch the other server off" },
      ],
      configuration: { properties: { "pyright.disableLanguageServices": { type: "boolean" } } },
    },
  };
  workbench.addExtension("ms-pyright.pyright", manifest, path.join(import.meta.dirname, "other-server.cjs"));
}

test("beside another Python server", async (t) => {
  const workbench = Workbench.for(t);
  const file = path.join(workbench.project, "app.py");
  const reportFile = path.join(workbench.home, "report.json");
  write(file, CODE);
  const program = slowed(path.join(workbench.home, "slow-dotrank"), path.join(checkout, "dotrank"));
  write(workbench.machineSettingsFile, { "dotrank.path": program, "dotrank.arguments": ["--analyzer", "pyrefly"] });
  installOtherServer(workbench);
  const settings = {
    "other.command": path.join(checkout, ".tools/pyright/node_modules/.bin/pyright-langserver"),
    "other.report": reportFile,
  };
  await workbench.start({ file: "app.py", settings });
  const { page } = workbench;
  const report = async () => {
    fs.rmSync(reportFile, { force: true });
    await workbench.run("Report the providers");
    return eventually(() => JSON.parse(read(reportFile)));
  };
  const eachAnswers = (times) =>
    eventually(async () => {
      const { counts, labels } = await report();
      const expected = { diagnostics: times, hovers: times, definitions: times, symbols: 2 * times };
      assert.deepEqual(counts, expected);
      return labels;
    });

  await t.test("at first there is two of everything", async () => {
    await workbench.status("dotrank: pyrefly");
    const labels = await eachAnswers(2);
    assert.equal(labels.filter((label) => label.startsWith("format_usage")).length, 2);
  });

  await t.test("it offers to work beside that one", async () => {
    await workbench.press("runs a Python server too", "Work Beside It");
    await workbench.status("dotrank: stars only");
    assert.equal(JSON.parse(read(workbench.settingsFile))["dotrank.mode"], "auto");
  });

  await t.test("then it adds nothing but a few stars", async () => {
    const labels = await eachAnswers(1);
    const starred = labels.filter((label) => label.endsWith("★"));
    const others = labels.filter((label) => !label.endsWith("★"));
    assert.ok(starred.length > 0 && starred.length <= 5, String(starred));
    assert.ok(others.includes("format_usage"));
    assert.deepEqual(others, [...new Set(others)]);
  });

  await t.test("a star stands above the other's list, and inserts just its name", async () => {
    const menu = await workbench.typeAtEnd("args = parser.", "format_usage");
    assert.equal(menu[0], "parse_args");
    assert.match(await workbench.menuRows().first().textContent(), /★/);
    assert.ok(menu.every((name) => /^\w+$/.test(name)), String(menu));
    await page.keyboard.press("Tab");
    await workbench.saved(() => assert.equal(read(file), `${CODE}args = parser.parse_args`));
  });

  await t.test("Tab takes a name that fits the letters, though dotrank answers late", async () => {
    await page.keyboard.press("Control+Backspace");
    await page.keyboard.press("Backspace");
    await page.keyboard.press("Escape");
    await workbench.typeAtEnd(".");
    await page.keyboard.type("us", { delay: 100 });
    await page.keyboard.press("Tab");
    await workbench.saved(() => assert.equal(read(file), `${CODE}args = parser.usage`));
  });

  await t.test("a starred guess is inserted as it is alone", async (kinds) => {
    const starred = ["a keyword argument that has its sign", "a key, after its hyphen", "prose"];
    await typeGuesses(kinds, workbench, file, GUESSES.filter(({ name }) => starred.includes(name)));
    await replaceText(page, `${CODE}$0`);
  });

  await t.test("ghost text extends the item that is selected in the shared menu", async () => {
    await replaceText(page, `${REPEATING}$0\n`);
    await finishLine(workbench);
    await workbench.saved(() => assert.equal(read(file), `${REPEATING}${LINE}\n`));
    await replaceText(page, `${CODE}$0`);
  });

  await t.test("with the other server switched off, dotrank is the whole server again", async () => {
    await workbench.run("Switch the other server off");
    await workbench.status("dotrank: pyrefly");
    await eventually(async () => {
      const { counts, labels } = await report();
      assert.equal(counts.hovers, 1);
      assert.equal(labels.filter((label) => label.startsWith("format_usage")).length, 1);
    });
  });

  await t.test("the servers that were stopped meanwhile cause no error", async () => {
    await workbench.typeAtEnd(" ", null);
    await workbench.saved(() => assert.match(read(file), / $/));
    await report();
    assert.doesNotMatch(workbench.log(), /\[error\].*failed/);
  });
});
