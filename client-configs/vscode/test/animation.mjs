// Makes the README's animation: real typing in VS Code, with a frame after each key.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import gifenc from "gifenc";
import { PNG } from "pngjs";
import { ghostText } from "./lines.mjs";
import { checkout, eventually, write } from "./support.mjs";
import { Workbench } from "./workbench.mjs";

const START = `import argparse

parser = argparse.ArgumentParser()
parser.add_argument("--source", type=str, required=True)
parser.add_argument("--target", type=str, required=True)
parser.add_argument("--filter", type=str, required=True)
`;

/**
 * A name in braces is taken from the menu, after as many of its letters as it needs to come first.
 * A tab waits for ghost text, and accepts it.
 */
const TYPED = `parser.{add_argument}("--log",\t
args = parser.{parse_args}()
for line in open(args.{log}).{readlines}():`;

const SETTINGS = {
  "editor.autoClosingBrackets": "never",
  "editor.autoClosingQuotes": "never",
  "editor.cursorBlinking": "solid",
  "editor.fontSize": 16,
  "editor.inlayHints.enabled": "off",
  "editor.lightbulb.enabled": "off",
  "editor.minimap.enabled": false,
  "editor.occurrencesHighlight": "off",
  "editor.parameterHints.enabled": false,
  "[python]": { "editor.quickSuggestions": { other: "off" } },
  "problems.visibility": false,
};

/** How long each frame is shown, in milliseconds. The recording's own pace depends on the machine. */
const SHOWN = { key: 70, menu: 1100, accepted: 350, end: 2500 };
const SIZE = { width: 760, height: 330 };
const TRANSPARENT = 255;

async function record(workbench) {
  const { page } = workbench;
  await workbench.typeAtEnd("", null);
  const line = await page.locator(".editor-instance .view-line", { hasText: "import argparse" }).boundingBox();
  const clip = { x: line.x - 12, y: line.y, ...SIZE };
  await page.mouse.move(0, 0);
  const frames = [];
  const shoot = async (delay) =>
    frames.push({ pixels: PNG.sync.read(await page.screenshot({ clip })).data, delay });

  for (const [, name, key] of TYPED.matchAll(/\{(\w+)\}|([^])/g)) {
    if (key === "\t") {
      await eventually(async () => assert.notEqual(await ghostText(page), ""));
      await shoot(SHOWN.menu);
      await page.keyboard.press("Tab");
      await shoot(SHOWN.accepted);
      continue;
    }
    if (key) {
      await page.keyboard.type(key);
      await shoot(SHOWN.key);
      continue;
    }
    await workbench.menuRows().first().waitFor();
    for (const letter of name) {
      await sleep(1500); // For the list that the last key asked for.
      await shoot(SHOWN.menu);
      if ((await workbench.menu())[0] === name) {
        break;
      }
      await page.keyboard.type(letter);
    }
    await page.keyboard.press("Tab");
    await shoot(SHOWN.accepted);
  }
  await shoot(SHOWN.end);
  return frames;
}

/** One palette serves all frames, and each holds only the pixels that it changes. */
function encode(frames) {
  const menus = frames.filter(({ delay }) => delay >= SHOWN.menu);
  const palette = gifenc.quantize(new Uint8Array(menus.flatMap(({ pixels }) => [...pixels])), TRANSPARENT);
  const gif = gifenc.GIFEncoder();
  let shown;
  for (const { pixels, delay } of frames) {
    const colours = gifenc.applyPalette(new Uint8Array(pixels), palette);
    const changed = colours.map((colour, at) => (colour === shown?.[at] ? TRANSPARENT : colour));
    const options = shown ? { transparent: true, transparentIndex: TRANSPARENT } : { palette };
    gif.writeFrame(changed, SIZE.width, SIZE.height, { delay, dispose: 1, ...options });
    shown = colours;
  }
  gif.finish();
  return gif.bytes();
}

const workbench = new Workbench();
try {
  write(path.join(workbench.project, "count.py"), START);
  workbench.installDotrank("pyrefly");
  await workbench.start({ file: "count.py", settings: SETTINGS });
  await workbench.status("dotrank: pyrefly");
  fs.writeFileSync(path.join(checkout, "docs/typing.gif"), encode(await record(workbench)));
} finally {
  await workbench.close();
}
