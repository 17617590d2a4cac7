import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";
import { filterRing } from "../../examples/adapter/filter-ring.js";
import { firstFailures, programText, randomProgram } from "./random-lustre.js";
import { example } from "./support.js";

const engine = createEngine();
afterAll(() => engine.close());

const check = (text, options) => engine.check(text, { language: "lustre", ...options });
const verdicts = (report) => report.results.map((result) => result.verdict);
const sentences = (report) => report.results[0].evidence.rounds.map((round) => round.sentence).join("\n");
const figure = (report, id) => report.figures.find((each) => each.id === id);
const SEEDS = Number(process.env.PIECEWISE_SEEDS ?? 100);

test("on random hierarchies every method agrees with a search of all states, down to the shortest trace", async () => {
  const seen = { holds: 0, violated: 0, byContract: 0, spurious: 0 };
  for (let seed = 0; seed < SEEDS; seed++) {
    const program = randomProgram(seed);
    const text = programText(program);
    const report = await check(text, { method: "adapter" });
    if (
      /depends on itself|nothing to check/.test(
        report.diagnostics.find(({ severity }) => severity === "error")?.message,
      )
    )
      continue;
    const lengths = ({ results }) =>
      results.map(({ verdict, trace }) => (verdict === "violated" ? trace.states.length - 1 : verdict));
    const expected = firstFailures(program).map((instant) => instant ?? "holds");
    expect(lengths(report), text).toEqual(expected);
    if (seed % 4 === 0) expect(lengths(await check(text, { method: "monolithic" })), text).toEqual(expected);
    if (seed % 4 === 1) {
      const plain = lengths(await check(text, { method: "abstraction" }));
      expect(plain, text).toEqual(expected.map((wanted, at) => (plain[at] === "unknown" ? "unknown" : wanted)));
    }
    for (const result of report.results) {
      seen[result.verdict]++;
      if (result.evidence.proof?.startsWith("by the proof of")) seen.byContract++;
      if (JSON.stringify(result.evidence.rounds).includes("spurious")) seen.spurious++;
    }
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(5);
});

test("plain abstraction fails on a loop, and calls its counterexample spurious", async () => {
  const report = await check(example("adapter/counter-loop.lus"), { method: "abstraction" });
  expect(verdicts(report)).not.toContain("violated");
  expect(report.results[0]).toMatchObject({ verdict: "unknown", reason: expect.stringContaining("spurious") });
  expect(report.results[0].trace).toBeUndefined();
  expect(report.results[0].evidence.spurious.states).toHaveLength(1);
});

test("the adapter proves that loop without opening a node", async () => {
  const report = await check(example("adapter/counter-loop.lus"));
  expect(sentences(report)).not.toContain("inlined");
  expect(report.results[0].evidence.obligations).toEqual([
    { node: "Counter", kind: "module", guarantees: 2, verdict: "holds" },
    { node: "Loop", kind: "adapter", guarantees: 5, verdict: "holds" },
  ]);
});

test.each(["counter-loop", "motor", "counter-and-delay"])("the decomposed %s checks when pasted back", async (name) => {
  const { text } = figure(await check(example(`adapter/${name}.lus`)), "decomposed");
  const pasted = await check(text);
  expect(pasted.diagnostics).toEqual([]);
  expect(new Set(verdicts(pasted))).toEqual(new Set(["holds"]));
});

test("a pasted adapter fails where the program does", async () => {
  const { text } = figure(await check(example("adapter/self-proof.lus")), "decomposed");
  expect(verdicts(await check(text))).toContain("violated");
});

const NESTED = `node Clip(x: int) returns (y: int); (*@contract guarantee y <= 9; *)
    let y = if x < 0 then 0 else if x > 9 then 9 else x; tel
  node Same(x: int) returns (y: int); (*@contract guarantee y = x; *) let y = x; tel
  node Top(x: int) returns (y: int); (*@contract guarantee y >= 0; *) let y = Same(Clip(x)); tel`;

test("of nested calls, only the one whose contract is too weak is blamed", async () => {
  const told = sentences(await check(NESTED));
  expect(told).toContain("they let Clip give other outputs");
  expect(told).not.toContain("let Same give");
});

test("a result says whether it rests on contracts, on a body, or on a child's own proof", async () => {
  const [parent, ...children] = (await check(NESTED)).results;
  expect(parent.evidence.inlined).toEqual(["Clip"]);
  expect(children.find(({ name }) => name === "y = x in Same").summary).toContain("(by the proof of Same)");
});

test("a round shows the obligations as they stand then, not as they end", async () => {
  const { rounds } = (await check(NESTED)).results[0].evidence;
  const standings = ({ figures }) =>
    figures.find(({ title }) => title === "Obligations so far").rows.map(({ cells }) => cells[1].text);
  expect(standings(rounds[0])).toEqual(["open", "not begun", "not begun"]);
  expect(standings(rounds.at(-1)).slice(0, 2)).toEqual(["holds", "holds"]);
});

test("a weak contract is named and inlined, and one that fails alone is a warning", async () => {
  const program = (
    guarantee,
  ) => `node Twice(i: int) returns (o: int); (*@contract guarantee ${guarantee}; *) let o = 2 * i; tel
    node Top() returns (y: int); (*@contract guarantee y = 6; *) let y = Twice(3); tel`;
  const weak = await check(program("o mod 2 = 0"));
  expect(verdicts(weak)).toEqual(["holds", "holds"]);
  expect(sentences(weak)).toContain("The contracts are too weak: they let Twice give other outputs");
  const broken = await check(program("o > 0"));
  expect(verdicts(broken)).toEqual(["holds", "holds"]);
  const shown = broken.results[0].evidence.rounds.flatMap(({ figures }) => figures);
  const breach = shown.find(({ title }) => title === "The run that breaks the contract");
  expect(Number(breach.states.at(-1).values.o)).toBeLessThanOrEqual(0);
  expect(broken.diagnostics).toMatchObject([
    { severity: "warning", message: expect.stringContaining("checked alone") },
  ]);
});

test("a proof serves all instances, and outlasts an edit that leaves its node unchanged", async () => {
  const first = await check(filterRing(2), { reuse: true });
  expect(sentences(first)).toContain("24-induction");
  const longer = await check(`-- moved down\n${filterRing(36)}`, { reuse: true });
  expect(new Set(verdicts(longer))).toEqual(new Set(["holds"]));
  expect(sentences(longer)).toContain("Filter is unchanged");
  expect(longer.results[0].evidence.obligations).toHaveLength(2);
});

test("a changed constant or callee outdates a proof", async () => {
  const program = (limit, step) => `const LIMIT = ${limit}; function Step() returns (s: int); let s = ${step}; tel
    node Part() returns (o: int); (*@contract guarantee o < LIMIT; *) let o = Step(); tel
    node Top() returns (y: int); let y = Part(); tel`;
  expect(verdicts(await check(program(2, 1), { reuse: true }))).toEqual(["holds"]);
  expect(verdicts(await check(program(1, 1), { reuse: true }))).toEqual(["violated"]);
  expect(verdicts(await check(program(2, 2), { reuse: true }))).toEqual(["violated"]);
});

test("the simulator takes typed inputs, and refuses a value of another type", async () => {
  const text = example("adapter/motor.lus");
  const start = await engine.moves(text, {}, { inputs: { load: "1/2" } });
  expect(start.inputs).toMatchObject([{ name: "load", type: "real" }]);
  const next = await engine.moves(text, {}, { state: start.steps[0].values, inputs: { load: "3" } });
  expect(next.steps[0]).toMatchObject({
    values: { speed: "22.0" },
    action: expect.stringContaining("break an assumption"),
  });
  await expect(engine.moves(text, {}, { inputs: { load: "true" } })).rejects.toThrow("no value for load");
});

test("the states of a node are those under all inputs that it allows, and a part is called a part", async () => {
  const list = (text) => engine.states(text, { language: "lustre" }, { offset: 0, count: 10 });
  const latch = "node N(set, reset: bool) returns (on: bool); let assert not (set and reset); on = set; tel";
  const whole = await list(latch);
  expect(whole.rows.map(({ values }) => `${values.set} ${values.reset}`)).toEqual([
    "false false",
    "false true",
    "true false",
  ]);
  expect(whole.cutShort).toBeUndefined();
  const copy = "node N(x: int) returns (y: int); let y = x; tel";
  expect((await list(copy)).cutShort).toContain("too many values");
  expect((await engine.graph(copy, { language: "lustre" }, { limit: 10 })).partial).toBe(true);
  await expect(engine.export(copy, "dot", { language: "lustre" })).rejects.toThrow("too many successors");
});

test("Stop during a proof keeps the engine usable, and what Z3 cannot decide is unknown", async () => {
  const stop = new AbortController();
  const stopped = await engine.check(
    filterRing(3),
    { method: "monolithic" },
    { signal: stop.signal, onProgress: () => stop.abort() },
  );
  expect(stopped.results[0]).toMatchObject({ verdict: "unknown", reason: expect.stringContaining("stopped") });
  const root = await check("node N(x: real) returns (); let check x * x <> 2.0; tel");
  expect(root.results[0]).toMatchObject({ verdict: "unknown", reason: expect.stringMatching(/irrational|unknown/) });
});
