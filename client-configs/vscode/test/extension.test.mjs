import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import path from "node:path";
import test from "node:test";
import { addPythonExtension } from "./environments.mjs";
import { addNumpy, replaceText, typeGuesses } from "./guesses.mjs";
import { finishLine, ghostText, LINE, REPEATING, shows, staysAway } from "./lines.mjs";
import { checkout, eventually, read, write } from "./support.mjs";
import { Workbench } from "./workbench.mjs";

const CODE = "import argparse\n\nparser = argparse.ArgumentParser()\nparser";

const starts = (workbench) => workbench.log().match(/\] Starting .*dotrank/g)?.length ?? 0;

/** The status bar lags behind the log, and at first still shows that the old server is ready. */
async function restarted(workbench) {
  const latest = () => workbench.log().split(/\] Starting .*dotrank/).at(-1);
  await eventually(() => assert.ok(starts(workbench) === 2 && latest().includes("Found 1 source file")));
  await workbench.status("dotrank: pyright");
}

test("once trusted and installed, the menu is in dotrank's order", async (t) => {
  const workbench = Workbench.for(t);
  const file = path.join(workbench.project, "app.py");
  write(file, `${CODE}.`);
  const ranked = JSON.parse(
    execFileSync(path.join(checkout, "dotrank"), ["complete", `${file}:4:8`, "--json", "--analyzer=pyright"]),
  ).items.map((item) => item.name);
  write(file, CODE);
  addNumpy(workbench.project);
  // A setting that changed along with the installation would start the server a second time.
  write(workbench.machineSettingsFile, { "dotrank.arguments": ["--analyzer", "pyright"] });
  await workbench.start({ file: "app.py", asksForTrust: true });
  const { page } = workbench;

  await t.test("it waits for trust", async () => {
    await workbench.status("dotrank: needs trust");
    await page.locator(".statusbar-item", { hasText: "dotrank" }).click();
    await page.getByRole("button", { name: /^Trust/ }).first().click();
    await workbench.status("dotrank: not installed");
    await workbench.run("View: Close Editor");
  });

  await t.test("it says how to install dotrank, and then finds it", async () => {
    const notification = workbench.notification("uv tool install");
    await notification.waitFor();
    workbench.installDotrank("pyright");
    await notification.getByRole("button", { name: "Look Again" }).click();
    await workbench.status("dotrank: pyright");
  });

  await t.test("accepting the first item inserts just its name", async () => {
    const menu = await workbench.typeAtEnd(".");
    assert.deepEqual(menu.slice(0, 8), ranked.slice(0, 8));
    assert.notDeepEqual(menu, menu.toSorted());
    await page.keyboard.press("Tab");
    await workbench.saved(() => assert.equal(read(file), `${CODE}.${ranked[0]}`));
  });

  await t.test("names and keyword arguments are ranked too", async () => {
    // Each line's word is begun on its own, so that no earlier menu is taken for its one.
    for (const [start, letter, wanted] of [
      ["\nother = ", "p", "parser"],
      ["\nsorted([], key=len, ", "r", "reverse="],
    ]) {
      await page.keyboard.insertText(start);
      await page.keyboard.press("Escape");
      assert.equal((await workbench.typeAtEnd(letter, wanted))[0], wanted);
      await page.keyboard.press("Tab");
      await workbench.saved(() => assert.ok(read(file).endsWith(start + wanted), read(file)));
    }
  });

  await t.test("it restarts, and shows its log", async () => {
    assert.equal(starts(workbench), 1);
    await workbench.run("dotrank: Restart");
    await restarted(workbench);
    await workbench.run("dotrank: Show Log");
    await page.locator(".output-view .view-line", { hasText: /Found.1.source.file/ }).first().waitFor();
  });

  await t.test("each kind of guess is inserted", async (kinds) => {
    // pyright has overrides of its own, with another text.
    write(workbench.machineSettingsFile, { "dotrank.arguments": ["--analyzer", "pyrefly"] });
    await workbench.status("dotrank: pyrefly");
    await typeGuesses(kinds, workbench, file);
  });

  await t.test("ghost text extends the menu's selected item", async () => {
    await replaceText(page, `${REPEATING}$0\n`);
    await finishLine(workbench);
    await workbench.saved(() => assert.equal(read(file), `${REPEATING}${LINE}\n`));
  });

  await t.test("it takes the place of what the editor has closed", async () => {
    await replaceText(page, `${REPEATING}journal.info("handling $0")\n`);
    await page.keyboard.type("the ");
    await eventually(async () => assert.match(await ghostText(page), /^order/));
    await page.keyboard.press("Tab");
    await workbench.saved(() => assert.equal(read(file), `${REPEATING}${LINE}\n`));
  });

  await t.test("once dismissed it stays away", async () => {
    await replaceText(page, `${REPEATING}journal.info("handling the order"$0\n`);
    await page.keyboard.type(",");
    await shows(page, " extra=order.details)");
    await page.keyboard.press("Escape");
    await page.keyboard.type(" ");
    await staysAway(page);
  });
});

test("beside the Python extension", async (t) => {
  const workbench = Workbench.for(t);
  workbench.installDotrank("pyright");
  const library = path.join(workbench.home, "library");
  write(path.join(workbench.project, "app.py"), "import parcel\n\nparcel");
  write(path.join(library, "lib.py"), "import parcel\n\nparcel");
  // As a user of the Pyright extension would set it. It must not silence dotrank's own pyright.
  const settings = { ...addPythonExtension(workbench), "pyright.disableLanguageServices": true };
  workbench.addExtension("github.copilot", {}, path.join(import.meta.dirname, "empty-extension.cjs"));
  await workbench.start({ file: "app.py", otherFolders: [library], settings });
  const functions = async () => {
    const menu = await workbench.typeAtEnd(".", "wrap");
    await workbench.page.keyboard.press("Escape");
    await workbench.page.keyboard.press("Backspace");
    return menu.filter((name) => !name.startsWith("__"));
  };

  await t.test("it warns of that one's server, and switches it off", async () => {
    await workbench.press("will mix its completions", "Switch It Off");
    await eventually(() => assert.match(read(workbench.settingsFile), /"python.languageServer": ?"None"/));
  });

  await t.test("it follows the selected interpreter", async () => {
    await workbench.status("dotrank: pyright");
    assert.deepEqual(await functions(), ["wrap"]);
    await workbench.run("Select the other environment");
    await restarted(workbench);
    assert.deepEqual(await functions(), ["unwrap"]);
  });

  await t.test("another folder keeps its own interpreter", async () => {
    await workbench.open(path.join(library, "lib.py"));
    assert.deepEqual(await functions(), ["wrap"]);
  });

  await t.test("ghost text gives way to Copilot's, until the user decides", async () => {
    await workbench.status("no ghost text");
    await replaceText(workbench.page, `${REPEATING}journal.info("handling the order"$0\n`);
    await workbench.page.keyboard.type(",");
    await staysAway(workbench.page);
    write(workbench.machineSettingsFile, { ...JSON.parse(read(workbench.machineSettingsFile)), "dotrank.lines": true });
    await workbench.status(/dotrank: pyright\s*$/);
    await workbench.page.keyboard.type(" ");
    await shows(workbench.page, "extra=order.details)");
  });
});
