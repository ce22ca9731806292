// What the tests in VS Code and in JupyterLab share: a server on loopback, seen in headless Chromium.
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, URL } from "node:url";
import { chromium } from "playwright-core";

export const checkout = path.resolve(fileURLToPath(new URL("../../..", import.meta.url)));

const PATIENCE_MILLISECONDS = 90_000;

const browserPath = process.env.PATH.split(path.delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => path.join(folder, name)))
  .find((file) => fs.existsSync(file));

// Nothing may reach beyond loopback.
const BROWSER_FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-gpu",
  "--disable-quic",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export async function newPage(view = {}) {
  const browser = await chromium.launch({ executablePath: browserPath, args: BROWSER_FLAGS });
  const page = await browser.newPage(view);
  page.setDefaultTimeout(PATIENCE_MILLISECONDS);
  return page;
}

/** The address in the first match of `pattern` in what a server prints on that stream. */
export function announcedAddress(server, stream, pattern) {
  return new Promise((resolve, reject) => {
    let said = "";
    server.once("exit", () => reject(new Error(`${server.spawnfile} exited: ${said}`)));
    stream.on("data", (text) => {
      said += text;
      const found = pattern.exec(said);
      if (found) {
        resolve(new URL(found[1]));
      }
    });
  });
}

/** The server was started detached, so its process group holds dotrank and all else of its own. */
export async function closeAll({ page, server, home }) {
  await page?.context().browser().close();
  if (server?.exitCode === null) {
    process.kill(-server.pid, "SIGTERM");
    await once(server, "exit");
  }
  fs.rmSync(home, { recursive: true, force: true, maxRetries: 10 });
}

/** Repeats assertions until they hold. */
export async function eventually(check) {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
      await sleep(300);
    }
  }
}

export const read = (file) => fs.readFileSync(file, "utf8");

export function write(file, content) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, typeof content === "string" ? content : JSON.stringify(content));
}

export function writeProgram(file, script) {
  write(file, `#!/bin/sh\n${script}\n`);
  fs.chmodSync(file, 0o755);
  return file;
}

export function writeNotebook(file, ...sources) {
  write(file, {
    nbformat: 4,
    nbformat_minor: 4,
    metadata: {
      kernelspec: { name: "python3", display_name: "Python 3", language: "python" },
      language_info: { name: "python", mimetype: "text/x-python", file_extension: ".py" },
    },
    cells: sources.map((source) => ({
      cell_type: "code",
      source,
      metadata: {},
      outputs: [],
      execution_count: null,
    })),
  });
}

export const lastCell = (file) => [JSON.parse(read(file)).cells.at(-1).source].flat().join("");

/** No analyzer knows what `cart` is, so only dotrank can offer its member. */
export const EARLIER_CELL = `import argparse
from not_installed import cart

cart.weigh_parcels()
parser = argparse.ArgumentParser()
parser.add_argument("--verbose")`;
