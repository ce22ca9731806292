// Types the cases that Neovim and Emacs get too. RealEditorsIT says what their fields mean.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { checkout, eventually, read, write } from "./support.mjs";

export const GUESSES = JSON.parse(read(path.join(checkout, "integration-tests/src/test/editors/guesses.json")));

/** A menu that stays shut gives no sign, so it gets this long to open. */
const SHUT_MILLISECONDS = 700;

/** A menu that has not changed for so long is taken for that of the last letter. */
const SETTLED_MILLISECONDS = 300;

/** If the answer to a quote comes only after a second word is begun, VS Code adds the document's words. */
const PROSE_KEY_MILLISECONDS = 200;

/** Gives the project an environment with an empty package of that name. */
export function addNumpy(project) {
  const environment = path.join(project, ".venv");
  execFileSync("python3", ["-m", "venv", "--without-pip", environment]);
  const script = "import site; print(site.getsitepackages()[0])";
  const packages = String(execFileSync(path.join(environment, "bin/python"), ["-c", script])).trim();
  write(path.join(packages, "numpy/__init__.py"), "");
}

/** Runs a subtest for each case, in the open file. */
export async function typeGuesses(t, workbench, file, cases = GUESSES) {
  const { keyboard } = workbench.page;
  await workbench.page.locator(".editor-instance .view-lines").click();
  for (const { name, before, keys, item, then, after } of cases) {
    await t.test(name, async () => {
      await replaceText(workbench.page, before);
      await keyboard.type(keys, { delay: item === null ? PROSE_KEY_MILLISECONDS : 0 });
      if (item === null) {
        await sleep(SHUT_MILLISECONDS);
        assert.deepEqual(await workbench.menu(), []);
      } else if (then === undefined) {
        await select(item, workbench);
        await keyboard.press("Tab");
      } else {
        // Or Enter would be harmless anyway.
        await eventually(async () => assert.equal(await workbench.selected(), item));
        await keyboard.type(then);
      }
      // An import is added a moment after its name.
      await eventually(async () => {
        await keyboard.press("Control+S");
        await sleep(100);
        assert.equal(read(file).replace(/ +$/gm, ""), after);
      });
    });
  }
}

/** Checks where it ends up, because the menu of an earlier letter may still be replaced, which moves the rows. */
async function select(item, workbench) {
  await workbench.menuRows().first().waitFor();
  await eventually(async () => {
    const [menu, selected] = [await workbench.menu(), await workbench.selected()];
    assert.ok(menu.includes(item), `the menu was [${menu}]`);
    await press(workbench.page.keyboard, "ArrowDown", menu.indexOf(item) - menu.indexOf(selected));
    await sleep(SETTLED_MILLISECONDS);
    assert.equal(await workbench.selected(), item);
  });
}

/** The text must end its last line. It is pasted, since VS Code indents what is typed, and closes its brackets. */
export async function replaceText(page, marked) {
  const [start, end] = marked.split("$0");
  await page.keyboard.press("Escape");
  await page.keyboard.press("Control+A");
  await page.keyboard.press("Delete");
  await page.locator(":focus").evaluate((input, text) => {
    const { ClipboardEvent, DataTransfer } = input.ownerDocument.defaultView;
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, start + end);
  const lines = (start + end).split("\n").length;
  await page.locator('[id="status.editor.selection"]', { hasText: `Ln ${lines}, Col 1` }).waitFor();
  await press(page.keyboard, "ArrowLeft", end.length);
}

async function press(keyboard, key, times) {
  for (let done = 0; done < times; done++) {
    await keyboard.press(key);
  }
}
