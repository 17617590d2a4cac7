// No command overwrites a file that it did not make.
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { InputError } from "../library/report.js";

/** Throws unless the path is free, or holds a file with the `opening` that this command gives its own. */
export function refuseToOverwrite(path: string, opening: RegExp): void {
  const file = statSync(path, { throwIfNoEntry: false });
  if (!file?.isFile() || file.size === 0 || opening.test(readFileSync(path, "utf8"))) return;
  throw InputError.of(`${path} exists, and this command did not make it`, "name a new file, or remove that one");
}

export function writeOutput(path: string, content: string | Uint8Array): void {
  try {
    writeFileSync(path, content);
  } catch (error) {
    throw InputError.of(`cannot write ${path}: ${(error as Error).message}`);
  }
}
