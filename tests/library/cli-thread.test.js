// `piecewise check` runs the engine on its main thread, which must cost the user nothing that a worker gives.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { ENDLESS, piecewise } from "./support.js";

const CHECK = ["dist/lib/cli.js", "check", "-", "--json"];

test("Ctrl-C keeps the results so far", async () => {
  const child = spawn(process.execPath, CHECK);
  // More than a pipe holds, so that the writing ends only once the program runs.
  child.stdin.end(ENDLESS + " ".repeat(1 << 20));
  await once(child.stdin, "finish");
  await setTimeout(3000);
  child.kill("SIGINT");
  const { results } = JSON.parse(await text(child.stdout));
  expect(results.map(({ verdict }) => verdict)).toContain("violated");
  expect(results.at(-1)).toMatchObject({ verdict: "unknown", reason: expect.stringMatching(/^stopped \(explored/) });
});

test("a timeout ends a call of Z3 that never returns", () => {
  const pigeons = Array.from({ length: 14 }, (_, at) => `P${at}`);
  const apart = pigeons.flatMap((first, at) => pigeons.slice(0, at).map((second) => `${first} <> ${second}`));
  const housed = pigeons.map((name) => `0 < ${name} && ${name} < ${pigeons.length}`);
  const model = `${pigeons.map((name) => `var ${name} : int`).join("\n")}
    array Up[proc] : bool
    init (z) { ${[...apart, ...housed].join(" && ")} }
    unsafe (z) { Up[z] = True }
    transition up (z) { Up[z] := True }`;
  const { stdout } = piecewise(["check", "-", "--json", "--language", "cubicle", "--timeout", "1"], model);
  expect(JSON.parse(stdout).results).toMatchObject([{ reason: expect.stringMatching(/^out of time after 1 s/) }]);
});

test("a model too deep for the main thread's stack is checked in a worker", () => {
  const input = `P = ${"(a -> ".repeat(480)}P${")".repeat(480)}.`;
  const { stdout } = spawnSync(process.execPath, ["--stack-size=70", ...CHECK], { input, encoding: "utf8" });
  const { model, results } = JSON.parse(stdout);
  expect([model.states, results[0].verdict]).toEqual([480, "holds"]);
});

test("large counts have commas", () => {
  const { stdout } = piecewise(["check", "-"], "C = (a -> b -> C). ||ALL = (c[1..10]:C).");
  expect(stdout).toContain("ALL: 1,024 states, 10,240 transitions");
});
