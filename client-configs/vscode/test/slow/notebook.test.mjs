import assert from "node:assert/strict";
import path from "node:path";
import test from "node:test";
import { EARLIER_CELL, lastCell, write, writeNotebook } from "../support.mjs";
import { Workbench } from "../workbench.mjs";

test("in a notebook", async (t) => {
  const workbench = Workbench.for(t);
  const file = path.join(workbench.project, "my notes.ipynb");
  writeNotebook(file, EARLIER_CELL, "args = parser");
  workbench.installDotrank("pyrefly");
  // A notebook that is opened before the extensions have loaded is shown as JSON.
  write(path.join(workbench.project, "first.json"), {});
  await workbench.start({ file: "first.json" });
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

  await t.test("the model reads the earlier cell too", async () => {
    await keyboard.insertText("()\ncart");
    await keyboard.press("Escape");
    assert.ok((await workbench.typeAtEnd(".", "guess", cell)).includes("weigh_parcels"));
  });
});
