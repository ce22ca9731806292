import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { checkout, write } from "./support.mjs";

const MANIFEST = {
  activationEvents: [],
  contributes: {
    commands: [
      { command: "python.selectOther", title: "Select the other environment" },
      { command: "python.selectKernel", title: "Select the other kernel" },
    ],
    configuration: {
      properties: { "python.languageServer": { type: "string", default: "Default" } },
    },
  },
};

/** An environment with a package `parcel` that has this one function. */
function venv(folder, name) {
  execFileSync(path.join(checkout, ".tools/tests/bin/python"), ["-m", "venv", "--without-pip", folder]);
  const [version] = fs.readdirSync(path.join(folder, "lib"));
  write(path.join(folder, "lib", version, "site-packages/parcel/__init__.py"), `def ${name}(): ...`);
  return path.join(folder, "bin/python");
}

/** Returns the settings that it needs. The first environment has `parcel.wrap`, the other `unwrap`. */
export function addPythonExtension(workbench) {
  workbench.addExtension("ms-python.python", MANIFEST, path.join(import.meta.dirname, "python-extension.cjs"));
  const [first, other] = ["wrap", "unwrap"].map((name) => venv(path.join(workbench.home, name), name));
  return { "environments.first": first, "environments.other": other };
}
