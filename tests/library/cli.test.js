import { expect, test } from "vitest";
import { readLink } from "../../dist/lib/node.js";
import { ENDLESS, example, piecewise } from "./support.js";

test("check prints results in words, with the trace", () => {
  const { status, stdout } = piecewise(["check", "examples/fsp/painters.lts"]);
  expect(status).toBe(1);
  expect(stdout).toContain("JOB: 10 states, 12 transitions");
  expect(stdout).toMatch(/violated +There is a deadlock after 2 steps\n +1 +left.brush.take/);
});

test("the exit status tells the four outcomes apart", () => {
  expect(piecewise(["check", "-"], "P = (a -> P).").status).toBe(0);
  expect(piecewise(["check", "-"], "P = (a -> STOP).").status).toBe(1);
  expect(piecewise(["check", "-"], "P = (a -> ").status).toBe(2);
  expect(piecewise(["check", "-", "--memory", "5"], ENDLESS.replace("BAD ||", "")).status).toBe(3);
});

test("an error shows its line, its place and a hint", () => {
  const { stderr } = piecewise(["check", "-"], "LAMP = (on -> LAMP).\n||S = (LMAP).");
  expect(stderr).toBe(
    "-:2:8: error: there is no process named LMAP\n    ||S = (LMAP).\n           ^^^^\n    hint: did you mean 'LAMP'?\n",
  );
});

test.each([
  [["check", "missing.lts"], "no such file"],
  [["check", "examples/fsp/ferry.lts", "--tagret", "X"], "did you mean '--target'?"],
  [["check", "examples/fsp/ferry.lts", "--timeout", "soon"], "positive number"],
  [["check", "examples/fsp/ferry.lts", "--const", "Places"], "a name and a value"],
  [["chekc"], "did you mean 'check'?"],
])("%j is refused, and with --json that is a report too", (args, cause) => {
  expect(piecewise(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  expect(JSON.parse(piecewise([...args, "--json"]).stdout)).toMatchObject({
    schema: 1,
    results: [],
    diagnostics: [{ severity: "error" }],
  });
});

test("--help lists the commands and their options", () => {
  expect(piecewise(["--help"]).stdout).toMatch(/check FILE[^]*serve[^]*link FILE[^]*export FILE/);
  expect(piecewise(["check", "--help"]).stdout).toContain("--timeout SECONDS");
});

test("export writes DOT and Aldebaran", () => {
  const model = "P = (a -> b -> ERROR)\\{b}.";
  expect(piecewise(["export", "-", "--as", "aut"], model).stdout).toBe(
    'des (0, 3, 3)\n(0, "a", 1)\n(1, "tau", 2)\n(2, "ERROR", 2)\n',
  );
  expect(piecewise(["export", "-", "--as", "dot"], model).stdout).toMatch(
    /^digraph \{[^]*n0 -> n1 \[id="e0", label="a"\]/,
  );
  expect(piecewise(["export", "-", "--as", "aiger"], model)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("aut, dot"),
  });
});

test("link holds the model and its options", () => {
  const { stdout } = piecewise([
    "link",
    "examples/fsp/ferry.lts",
    "--target",
    "FERRY",
    "--base",
    "https://example.org/p/",
  ]);
  expect(stdout).toMatch(/^https:\/\/example.org\/p\/#v=1&/);
  expect(readLink(stdout.trim())).toMatchObject({ text: example("fsp/ferry.lts"), options: { target: "FERRY" } });
});
