import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check, includedPaths, readLink } from "../../dist/lib/node.js";
import { piecewise, useFolder } from "./support.js";

const folder = useFolder();
const MAIN = 'include "lib/twice.lus"\nnode Top(x: int) returns (y: int); let y = Twice(x); check y = 2 * x; tel\n';
const TWICE =
  'include "add.lus" include "../main.lus"\nfunction Twice(x: int) returns (y: int); let y = Add(x, x); tel\n';
const add = (body) => `\nfunction Add(a, b: int) returns (c: int); let c = ${body}; tel\n`;

function project(name, body) {
  mkdirSync(join(folder.path, name, "lib"), { recursive: true });
  folder.write(`${name}/lib/twice.lus`, TWICE);
  if (body) folder.write(`${name}/lib/add.lus`, add(body));
  return folder.write(`${name}/main.lus`, MAIN);
}

test("an include in a comment is none", () => {
  const text = '-- include "a"\n(* include "b" *) include "c" /* include "d" */ include\n"e" /* include "f"';
  expect(includedPaths(text)).toEqual(["c", "e"]);
});

test("the command line follows includes from each file's own folder, and round a cycle once", () => {
  expect(piecewise(["check", project("right", "a + b")]).status).toBe(0);
  expect(piecewise(["check", project("wrong", "a - b")]).status).toBe(1);
});

test("a message names the included file and shows its line", () => {
  const { stderr, status } = piecewise(["check", project("mistyped", "a + nope")]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/mistyped.lib.add\.lus:2:\d+: error: .*nope.*\n.*function Add/);
  expect(piecewise(["check", project("missing")]).stderr).toMatch(/twice\.lus:1:\d+: error: .*add\.lus/);
});

test("a link carries the files", async () => {
  const { stdout } = piecewise(["link", project("linked", "a + b"), "--base", "https://example.org/"]);
  const { text, options } = readLink(stdout.trim());
  expect(Object.keys(options.files)).toEqual(["lib/twice.lus", "lib/add.lus"]);
  expect((await check(text, options)).results.map(({ verdict }) => verdict)).toEqual(["holds"]);
});

test("the library reads only what it is given", async () => {
  const { diagnostics } = await check(`include "${folder.write("there.lus", add("a"))}"`, { language: "lustre" });
  expect(diagnostics[0]).toMatchObject({ severity: "error", line: 1, message: expect.stringContaining("there.lus") });
});

test("the grader prefers the exercise's files, and reads nothing outside the two folders", () => {
  ["teacher", "own", "climbs", "links"].forEach((name) => mkdirSync(join(folder.path, name)));
  const uses = (path) => `include "${path}"\nnode Top(x: int) returns (y: int); let y = Add(x, 1); check y > x; tel`;
  const exercise = folder.write("teacher/exercise.json", JSON.stringify({ goal: [{ verdict: "holds" }] }));
  folder.write("teacher/given.lus", add("a - b"));
  folder.write("own/given.lus", add("a + b"));
  folder.write("own/mine.lus", add("a + b"));
  symlinkSync(folder.write("outside.lus", add("a + b")), join(folder.path, "links/inside.lus"));
  const answers = [
    folder.write("own/first.lus", uses("mine.lus")),
    folder.write("own/second.lus", uses("given.lus")),
    folder.write("climbs/answer.lus", uses("../outside.lus")),
    folder.write("links/answer.lus", uses("inside.lus")),
  ];
  const { grades } = JSON.parse(piecewise(["check", "--expect", exercise, ...answers, "--json"]).stdout);
  expect(grades.map(({ passed }) => passed)).toEqual([true, false, false, false]);
  expect(grades.slice(2).map(({ faults }) => faults.join())).toEqual([
    expect.stringContaining("outside.lus"),
    expect.stringContaining("inside.lus"),
  ]);
});
