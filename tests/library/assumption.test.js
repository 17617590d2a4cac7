import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";
import { example, piecewise, useFolder } from "./support.js";

const engine = createEngine();
const folder = useFolder();
afterAll(() => engine.close());

const CHANNEL = example("assumption/channel-1.lts");
const safety = async (text, options) =>
  (await engine.check(text, options)).results.find(({ kind }) => kind === "safety");

/** A process with four local states. A target of -1 leaves the action out, which keeps a property deterministic. */
function processText(name, actions) {
  const targets = fc.array(fc.integer({ min: name === "property P" ? -1 : -3, max: 3 }), {
    minLength: actions.length,
    maxLength: actions.length,
  });
  return fc.array(targets, { minLength: 4, maxLength: 4 }).map((states) => {
    const branches = (row) =>
      row.flatMap((target, at) => (target < 0 ? [] : `${actions[at]} -> Q${target}`)).join(" | ");
    const locals = states.map((row, state) => `Q${state} = ${branches(row) ? `(${branches(row)})` : "STOP"}`);
    return `${name} = Q0, ${locals.join(", ")} + {${actions}}.`;
  });
}

test("on 500 random systems every method agrees with the whole product", async () => {
  const parts = [
    processText("A", ["a", "b", "b", "x"]),
    processText("B", ["a", "b", "c"]),
    processText("C", ["c", "y", "y"]),
    processText("property P", ["a", "x", "y"]),
  ];
  const tally = { holds: 0, violated: 0, searched: 0 };
  for (const [at, texts] of fc.sample(fc.tuple(...parts), { seed: 3, numRuns: 500, unbiased: true }).entries()) {
    const text = `${texts.join("\n")}\n||S = (A || B || C || P).`;
    const options = { m1: [undefined, ["A"], ["B", "C"]][at % 3], refineAlphabet: at % 4 === 0 };
    const { verdict } = await safety(text, { method: "monolithic" });
    tally[verdict] += 1;
    for (const method of ["lstar", "weakest"])
      expect(await safety(text, { ...options, method }), text).toMatchObject({ verdict, certified: true });
    expect(await safety(text, { ...options, method: "minimal", timeout: 5 }), text).toMatchObject({
      verdict,
      certified: true,
    });
    const searched = await safety(text, { ...options, method: "lstar-search", timeout: 0.05 });
    expect([verdict, "unknown"], text).toContain(searched.verdict);
    if (searched.verdict === verdict) tally.searched += 1;
  }
  expect(Math.min(tally.holds, tally.violated, tally.searched)).toBeGreaterThan(50);
}, 300_000);

test.each([
  ["channel-1", "minimal", { states: 2, transitions: 3, minimal: true }],
  ["channel-2", "minimal", { states: 2, transitions: 4, minimal: true }],
  ["channel-1", "lstar", { states: 2, transitions: 4 }],
  ["channel-2", "lstar", { states: 4, transitions: 9 }],
  ["channel-1", "lstar-search", { states: 2, transitions: 3 }],
  ["channel-2", "lstar-search", { states: 2, transitions: 4, minimal: false }],
  ["channel-2", "weakest", { states: 4 }],
])("%s has the published assumption under %s", async (name, method, assumption) => {
  expect((await safety(example(`assumption/${name}.lts`), { method })).evidence.assumption).toMatchObject(assumption);
});

test.each(["channel-3", "oven", "bank", "two-sites"])("minimal proves minimality for %s", async (name) => {
  const { options } = JSON.parse(example(`assumption/${name}.json`));
  expect(
    (await safety(example(`assumption/${name}.lts`), { ...options, method: "minimal" })).evidence.assumption.minimal,
  ).toBe(true);
});

test("the assumption's text passes both premises when it is pasted back", async () => {
  const model = CHANNEL.replaceAll("send", "send[-1][0].now");
  const { fsp } = (await safety(model, { method: "minimal" })).evidence.assumption;
  expect((await safety(`${model}${fsp}||FIRST = (ASSUMPTION || SENDER || IN_TURN).`)).verdict).toBe("holds");
  expect((await safety(`${model}property ${fsp}||SECOND = (RECEIVER || ASSUMPTION).`)).verdict).toBe("holds");
  expect((await safety(`${model}||ALONE = (SENDER || IN_TURN).`)).verdict).toBe("violated");
});

test("after an edit only the premise of the changed side is rechecked", async () => {
  const options = { method: "lstar", reuse: true, target: "CHANNEL" };
  expect((await safety(CHANNEL, options)).evidence.rechecked).toBeUndefined();
  const logging = CHANNEL.replace("output -> ack", "output -> log -> ack");
  expect(await safety(logging, options)).toMatchObject({
    summary: expect.stringContaining("only premise 2"),
    evidence: { rechecked: [2] },
  });
  expect(
    (await safety(logging.replace("input -> send", "input -> think -> send"), options)).evidence.rechecked,
  ).toEqual([1]);
  const broken = await safety(CHANNEL.replace("output -> ack", "ack -> output"), options);
  expect(broken.verdict).toBe("violated");
  expect(broken.evidence.rounds[0].sentence).toContain("fails premise 2");
});

test("--assumption is tried first, and a wrong one changes no verdict", async () => {
  const { fsp } = (await safety(CHANNEL, { method: "minimal" })).evidence.assumption;
  const run = (model, text) => piecewise(["check", "-", "--assumption", folder.write("a.lts", text)], model);
  expect(run(CHANNEL, fsp).stdout).toContain("by the given assumption");
  expect(run(CHANNEL, "A = STOP + {input}.")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("by an assumption of 2 states"),
  });
  expect(run(CHANNEL.replace("output -> ack", "ack -> output"), "A = STOP + {input}.").status).toBe(1);
  expect(run(CHANNEL, "A = (").stderr).toContain("assumption:1:5: error");
});

test("refining the alphabet leaves out actions that do not matter", async () => {
  const { options } = JSON.parse(example("assumption/oven.json"));
  const alphabet = async (refineAlphabet) =>
    (await safety(example("assumption/oven.lts"), { ...options, refineAlphabet })).evidence.assumption.alphabet;
  expect((await alphabet(true)).length).toBeLessThan((await alphabet(false)).length);
});

test("a member that can fail moves to M1, and priority gives unknown", async () => {
  const counting = await engine.check(
    `${CHANNEL}ONCE = (output -> output -> ERROR). ||S = (SENDER || RECEIVER || ONCE || IN_TURN).`,
    { method: "lstar", m1: ["SENDER"] },
  );
  expect(counting).toMatchObject({
    results: [{ verdict: "violated", evidence: { split: { moved: ["ONCE"] } } }],
    diagnostics: [{ severity: "info" }],
  });
  expect(
    (await safety(`${CHANNEL}||S = (SENDER || RECEIVER || IN_TURN) << {ack}.`, { method: "lstar" })).reason,
  ).toContain("priority");
  expect((await engine.check(CHANNEL, { method: "lstar", m1: ["SENDR"] })).diagnostics[0].hint).toBe(
    "did you mean 'SENDER'?",
  );
});
