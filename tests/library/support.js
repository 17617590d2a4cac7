import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

export function example(path) {
  return readFileSync(`examples/${path}`, "utf8");
}

export function piecewise(args, input) {
  return spawnSync(process.execPath, ["dist/lib/cli.js", ...args], { input, encoding: "utf8", maxBuffer: 1 << 28 });
}

/** A folder that is removed after the test file. `write` puts a file in it and returns its path. */
export function useFolder() {
  const path = mkdtempSync(join(tmpdir(), "piecewise-"));
  afterAll(() => rmSync(path, { recursive: true, force: true }));
  const write = (name, content) => {
    writeFileSync(join(path, name), content);
    return join(path, name);
  };
  return { path, write };
}

/** Far too many states to finish, with ERROR one step away. Its priority keeps it from being taken apart. */
export const ENDLESS =
  "C = (up -> down -> wait -> C). BAD = (oops -> ERROR). ||ALL = (BAD || c[1..40]:C) << {oops, c}.";
