import assert from "node:assert/strict";
import path from "node:path";
import test from "node:test";
import { addPythonExtension } from "../environments.mjs";
import { finishLine, LINE, REPEATING } from "../lines.mjs";
import { EARLIER_CELL, eventually, lastCell, write, writeNotebook } from "../support.mjs";
import { Workbench } from "../workbench.mjs";

test("in a notebook", async (t) => {
  const workbench = Workbench.for(t);
  const file = path.join(workbench.project, "my notes.ipynb");
  writeNotebook(file, REPEATING + LINE, EARLIER_CELL, "args = parser");
  workbench.installDotrank("pyrefly");
  // A notebook that is opened before the extensions have loaded is shown as JSON.
  write(path.join(workbench.project, "first.json"), {});
  write(path.join(workbench.project, "app.py"), "import parcel\n\nparcel");
  const settings = { ...addPythonExtension(workbench), "python.languageServer": "None" };
  await workbench.start({ file: "first.json", settings });
  // A cell that is off the screen is not drawn.
  await workbench.page.setViewportSize({ width: 1280, height: 1800 });
  await workbench.status("JSON");
  await workbench.open(file);
  await workbench.status("dotrank: pyrefly");
  const { keyboard } = workbench.page;
  const cell = workbench.page.locator(".notebookOverlay .view-lines", { hasText: /^args/ });

  await t.test("an earlier cell gives the type, and accepting inserts the name", async () => {
    const menu = await workbench.typeAtEnd(".", "★", cell);
    assert.equal(menu[0], "parse_args");
    assert.ok(menu.includes("parse_known_args"), String(menu));
    await keyboard.press("Tab");
    await workbench.saved(() => assert.equal(lastCell(file), "args = parser.parse_args"));
  });

  await t.test("ghost text repeats an earlier cell", async () => {
    await keyboard.insertText("()\ndef cancel(order):\n    ");
    await finishLine(workbench);
    await workbench.saved(() => assert.ok(lastCell(file).endsWith(`    ${LINE}`), lastCell(file)));
  });

  await t.test("the model reads the earlier cell too", async () => {
    await keyboard.insertText("\ncart");
    await keyboard.press("Escape");
    assert.ok((await workbench.typeAtEnd(".", "guess", cell)).includes("weigh_parcels"));
  });

  /** The functions of `parcel`, once the server has been started again with that environment. */
  const functionsIn = async (environment, editor) => {
    const lastStart = () => workbench.log().match(/Starting .*--python .*/g).at(-1);
    await eventually(() => assert.ok(lastStart().includes(`/${environment}/bin/python`)));
    await workbench.status("dotrank: pyrefly");
    await workbench.typeAtEnd(".", null, editor);
    // pyrefly asks the interpreter for its packages in the background.
    return (await workbench.reopenMenuUntil("wrap")).filter((name) => name.endsWith("wrap"));
  };

  await t.test("it sees the packages of its kernel", async () => {
    await keyboard.insertText("weigh_parcels()\nimport parcel\nparcel");
    await workbench.run("Select the other kernel");
    assert.deepEqual(await functionsIn("unwrap", cell), ["unwrap"]);
  });

  await t.test("a Python file still sees those of its folder", async () => {
    await workbench.open(path.join(workbench.project, "app.py"));
    assert.deepEqual(await functionsIn("wrap"), ["wrap"]);
  });
});
