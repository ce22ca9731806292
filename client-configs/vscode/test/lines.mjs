// Ghost text, as it is typed in a file, beside another server, or in a notebook's cell.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { eventually } from "./support.mjs";

export const REPEATING = `import logging

journal = logging.getLogger("shop")
${["pick", "pack", "weigh", "label", "ship", "track", "bill", "file"].map((name) => `\n\ndef ${name}(order):\n    journal.info("handling the order", extra=order.details)\n`).join("")}

def refund(order):
    `;

export const LINE = 'journal.info("handling the order", extra=order.details)';

/** Ghost text that stays away gives no sign, so it gets this long to come. */
const AWAY_MILLISECONDS = 700;

export async function ghostText(page) {
  const parts = await page.locator(".ghost-text-decoration, .ghost-text-decoration-preview").allTextContents();
  return parts.join("").replaceAll("\u00a0", " ");
}

export const shows = (page, text) => eventually(async () => assert.equal(await ghostText(page), text));

export async function staysAway(page) {
  await sleep(AWAY_MILLISECONDS);
  assert.equal(await ghostText(page), "");
}

/** Types LINE up to its last dot, after REPEATING, and accepts the rest through the open menu. */
export async function finishLine(workbench) {
  const { page } = workbench;
  const dot = LINE.lastIndexOf(".");
  await page.keyboard.insertText(LINE.slice(0, dot));
  // VS Code closes the bracket of a text that comes all at once only at times.
  await page.keyboard.press("Shift+End");
  await page.keyboard.type(")");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.type(".");
  await workbench.menuRows().first().waitFor();
  // The closing bracket is there already, so it is not shown.
  await shows(page, LINE.slice(dot + 1, -1));
  await page.keyboard.press("Shift+Tab");
}
