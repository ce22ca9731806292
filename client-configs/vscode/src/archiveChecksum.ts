// Java crashes on a damaged class archive, so the archive has its checksum in a file beside it.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { chmod, rename, writeFile } from "node:fs/promises";

export function isIntact(archive: string): boolean {
  try {
    return readFileSync(`${archive}.sum`, "utf8") === checksum(archive);
  } catch {
    return false;
  }
}

/** Puts an archive that Java has just made in its place. */
export async function adopt(made: string, archive: string): Promise<void> {
  await chmod(made, 0o644); // Windows could not replace a read-only one.
  await writeFile(`${archive}.sum`, checksum(made));
  await rename(made, archive);
}

function checksum(file: string): string {
  return createHash("sha256").update(readFileSync(file) as Uint8Array).digest("hex");
}
