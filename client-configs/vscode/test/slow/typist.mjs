// What must end up as meant in VS Code, whichever client and server are behind the menu.
import assert from "node:assert/strict";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { checkout, read, writeProgram } from "../support.mjs";

const DELAY_MILLISECONDS = 300;
const KEY_MILLISECONDS = 100;

export const START = `import argparse


class Order:
    status = "new"
    status_code = 0


order = Order()
text = "a b"
parser = argparse.ArgumentParser()
`;

/** At `|` the typist waits for the menu. A word in braces is its letters, a colon, and what Tab adds. */
const SCRIPT = `parser.|{add_su:bparsers}()
padded = text.|{zf:ill}(8)
state = order.|status
code = order.|status_code
other = ord|er
for word in padded.|{rsp:lit}():
    print(word.|{sw:apcase}(), state, code)
    last = word
    pass
`;

/** A program that runs `command`, and holds back its completions as a busy machine would. */
export function slowed(file, ...command) {
  const proxy = path.join(checkout, "integration-tests/src/test/python/slow_server.py");
  const words = [path.join(checkout, ".tools/tests/bin/python"), proxy, DELAY_MILLISECONDS, ...command];
  return writeProgram(file, `exec ${words.map((word) => `'${word}'`).join(" ")} "$@"`);
}

export class Typist {
  constructor(workbench, file) {
    this.workbench = workbench;
    this.keyboard = workbench.page.keyboard;
    this.file = file;
  }

  /** Opens a menu until a row holds `awaited`, as a generic client does not show when it is ready. */
  async awaitServer(awaited) {
    await this.workbench.typeAtEnd("parser.", null);
    await this.workbench.reopenMenuUntil(awaited);
    await this.#clear();
  }

  async findsTheParsersMembersAs(ranked) {
    await this.keyboard.insertText("parser");
    await this.keyboard.press("Escape");
    assert.deepEqual((await this.workbench.typeAtEnd(".")).slice(0, 8), ranked.slice(0, 8));
    await this.keyboard.press("Tab");
    await this.#expect(`parser.${ranked[0]}`);
  }

  /** Letters and Tab follow each other faster than the server answers. */
  async acceptsWhatFits() {
    const cases = [["text.", "zf", "zfill"], ["text.", "sw", "swapcase"], ["parser.", "us", "usage"]];
    for (const [receiver, letters] of cases) {
      await this.keyboard.insertText(receiver.slice(0, -1));
      await this.keyboard.press("Escape");
      await this.keyboard.type(".");
      await this.workbench.menuRows().first().waitFor();
      await this.keyboard.type(letters, { delay: KEY_MILLISECONDS });
      await this.keyboard.press("Tab");
      await this.keyboard.insertText("\n");
      await this.keyboard.press("Escape");
    }
    await this.#expect(cases.map(([receiver, , name]) => `${receiver}${name}\n`).join(""));
  }

  /** With no pause between keys. Enter follows finished words, with their menu open. */
  async typesAScript() {
    for (const line of SCRIPT.trimEnd().split("\n")) {
      for (const part of line.trimStart().split(/(\||\{.*?\})/)) {
        if (part === "|") {
          await this.workbench.menuRows().first().waitFor();
        } else if (part.startsWith("{")) {
          await this.keyboard.type(part.slice(1).split(":")[0]);
          await this.keyboard.press("Tab");
        } else {
          await this.keyboard.type(part);
        }
      }
      await this.keyboard.press("Enter");
    }
    await this.#expect(SCRIPT.replace(/\{(\w+):(\w+)\}/g, "$1$2").replaceAll("|", ""));
  }

  async endsAComment() {
    await this.keyboard.type("size = 1  # Not the text.");
    // Nothing marks a menu that does not come. Too short a wait could only let a fault pass.
    await sleep(5 * DELAY_MILLISECONDS);
    assert.deepEqual(await this.workbench.menu(), []);
    await this.keyboard.press("Enter");
    await this.#expect("size = 1  # Not the text.\n");
  }

  /** A last line shows that every key has been handled, so a wrong text fails at once. */
  async #expect(typed) {
    await this.keyboard.insertText("# end");
    await this.workbench.saved(() => assert.match(read(this.file), /# end/));
    const found = read(this.file).replace(/ *# end/, "");
    await this.#clear();
    assert.equal(found, START + typed);
  }

  async #clear() {
    await this.keyboard.press("Escape");
    const lines = START.split("\n").length;
    await this.keyboard.press("Control+Home");
    for (let line = 1; line < lines; line++) {
      await this.keyboard.press("ArrowDown");
    }
    await this.keyboard.press("Control+Shift+End");
    await this.keyboard.press("Delete");
    await this.workbench.saved(() => assert.equal(read(this.file), START));
  }
}
