// `piecewise check --expect` never blames a student for trouble of its own.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { makeLink } from "../../dist/lib/node.js";
import { piecewise, useFolder } from "./support.js";

const folder = useFolder();
const [START, SOLVED] = ["P = (a -> STOP).\n", "P = (a -> P).\n"];
const exercise = folder.write("exercise.json", JSON.stringify({ goal: [{ kind: "deadlock" }], start: START }));
const good = folder.write("answer-1.lts", SOLVED);
folder.write("answer-2.lts", START);
const grade = (...args) => piecewise(["check", "--expect", exercise, ...args]);

test("links are graded by their text, against the teacher's exercise", () => {
  const link = (text) => makeLink({ text, exercise: { goal: [{ verdict: "violated" }] } }, "https://example.org/");
  const { stdout } = grade(link(SOLVED), folder.write("link.txt", `${link(SOLVED)}\r\n`), link(START), "--json");
  expect(JSON.parse(stdout).grades.map(({ passed }) => passed)).toEqual([true, true, false]);
  expect(grade(link(SOLVED).slice(0, -9)).stdout).toMatch(/^not graded.*\n.*cut off/);
});

test("a pattern that the shell left alone is expanded", () => {
  expect(grade(join(folder.path, "answer-?.*")).stdout).toMatch(/pass .*answer-1[^]*FAIL .*answer-2[^]*1 of 2 passed/);
});

test.each([
  [["--method", "magic"], "no method 'magic'"],
  [["--target", "NOPE"], "NOPE"],
  [["--language", "klingon"], "klingon"],
  [[join(folder.path, "none*.lts")], "no such file"],
])("%s is not graded, with status 2", (args, reason) => {
  const { status, stdout } = grade(good, ...args);
  expect([status, stdout]).toEqual([2, expect.stringMatching(new RegExp(`not graded .*\\n.*${reason}`))]);
  expect(stdout).not.toContain("FAIL");
});

test("an engine that does not start grades nobody", () => {
  const copy = join(folder.path, "lib");
  cpSync("dist/lib", copy, { recursive: true, filter: (path) => !path.endsWith(".bin") });
  writeFileSync(join(copy, "engine.wasm"), "broken");
  folder.write("package.json", '{"type": "module"}');
  const { status, stdout } = spawnSync(process.execPath, [join(copy, "cli.js"), "check", "--expect", exercise, good], {
    encoding: "utf8",
  });
  expect([status, stdout]).toEqual([2, expect.stringMatching(/^not graded .*\n.*engine failed/)]);
});

test("Ctrl-C keeps the grades so far", async () => {
  const csv = join(folder.path, "grades.csv");
  const endless = folder.write("endless.lts", "C = (up -> down -> wait -> C). ||P = (c[1..40]:C) << {c}.");
  const child = spawn(process.execPath, [
    "dist/lib/cli.js",
    "check",
    "--expect",
    exercise,
    "--csv",
    csv,
    good,
    endless,
    good,
  ]);
  await once(child.stdout, "data");
  child.kill("SIGINT");
  const [status] = await once(child, "exit");
  const marks = readFileSync(csv, "utf8").trim().split("\r\n").slice(1);
  expect([status, ...marks.map((line) => line.split(",")[1])]).toEqual([2, "yes", "not graded", "not graded"]);
});
