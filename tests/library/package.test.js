import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { startServer } from "../browser/support.js";
import { ONE_OF_EACH } from "./languages.js";
import { useFolder } from "./support.js";

const folder = useFolder();
const npm = (args, cwd) =>
  execFileSync("npm", [...args, "--no-audit", "--no-fund"], { cwd, encoding: "utf8", stdio: "pipe" });

async function installAndUse(name, source) {
  const cwd = join(folder.path, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), '{"type": "module"}');
  npm(["install", source], cwd);
  const cli = join(cwd, "node_modules/.bin/piecewise");
  for (const { language, text, options, verdict } of ONE_OF_EACH) {
    const properties = (options?.properties ?? []).flatMap((property) => ["--property", property]);
    const report = JSON.parse(spawnSync(cli, ["check", "-", "--json", ...properties], { cwd, input: text }).stdout);
    expect([report.language, report.results[0].verdict]).toEqual([language, verdict]);
  }
  const script = 'import { check } from "piecewise"; console.log((await check("P = STOP.")).results[0].verdict);';
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd, encoding: "utf8" })).toBe(
    "violated\n",
  );
  writeFileSync(
    join(cwd, "typed.ts"),
    'import { check } from "piecewise"; export const n: number = (await check("")).results.length;',
  );
  execFileSync(resolve("node_modules/.bin/tsc"), ["--noEmit", "--strict", "--module", "nodenext", "typed.ts"], {
    cwd,
    stdio: "inherit",
  });
  execFileSync(cli, ["site", "public"], { cwd });
  expect(existsSync(join(cwd, "public/THIRD-PARTY.txt"))).toBe(true);
  const server = await startServer(cli);
  expect(await (await fetch(server.url)).text()).toContain("<title>Piecewise</title>");
  server.stop();
}

test("the tarball installs in an empty folder and works", async () => {
  const tarball = npm(["pack", "--ignore-scripts", "--pack-destination", folder.path]).trim().split("\n").at(-1);
  await installAndUse("packed", join(folder.path, tarball));
}, 300_000);

// It builds the last commit from nothing, which takes too long for every run.
test.runIf(process.env.PIECEWISE_TEST_GIT)(
  "a git URL builds, installs and works",
  () => installAndUse("cloned", `git+file://${resolve(".")}#HEAD`),
  1_800_000,
);
