import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";
import { caches, sharedPrinter } from "../../examples/slicing/protocols.js";
import { randomSystem, search, systemText } from "./random-cubicle.js";
import { vmtText } from "./random-vmt.js";
import { example } from "./support.js";

const engine = createEngine();
afterAll(() => engine.close());

const first = async (text, options) => (await engine.check(text, options)).results[0];
const texts = (round) => round.figures.filter((figure) => figure.text).map((figure) => figure.text);
const SEEDS = Number(process.env.PIECEWISE_SEEDS ?? 40);

test("on random systems the methods agree with each other, and with a search of up to four processes", async () => {
  const seen = { holds: 0, violated: 0, unknown: 0 };
  for (let seed = 0; seed < SEEDS; seed++) {
    const system = randomSystem(seed);
    const text = systemText(system);
    const searches = [2, 3, 4].map((size) => search(system, size));
    const shortest = Math.min(...searches.map(({ steps }) => steps));
    const sliced = await first(text, { method: "slicing" });
    const whole = await first(text, { method: "auto" });
    expect(whole.method).toBe("monolithic");
    expect(sliced.verdict, text).toBe(whole.verdict);
    if (shortest < Infinity) expect(whole.verdict, text).toBe("violated");
    if (whole.verdict === "violated" && whole.trace.lanes.length <= 4)
      expect(whole.trace.states.length - 1, text).toBeGreaterThanOrEqual(shortest);
    if (whole.evidence.shortest) expect(whole.trace.states.length - 1, text).toBeLessThanOrEqual(shortest);
    if (searches[1].states)
      expect((await engine.states(text, { processes: 3 }, { offset: 0, count: 1 })).total, text).toBe(
        searches[1].states,
      );
    seen[whole.verdict]++;
  }
  expect(Math.min(seen.holds, seen.violated)).toBeGreaterThan(SEEDS / 5);
  expect(seen.unknown).toBeLessThan(SEEDS / 20);
});

test("random systems in VMT agree with a search of up to three elements", async () => {
  const seen = { holds: 0, violated: 0, unknown: 0 };
  for (let seed = 0; seed < SEEDS; seed++) {
    const system = randomSystem(seed);
    if (system.ordered) continue;
    const text = vmtText(system);
    const { verdict, trace } = await first(text, { language: "vmt" });
    const shortest = Math.min(...[2, 3].map((size) => search(system, size, false).steps));
    if (shortest < Infinity) expect(verdict, text).toBe("violated");
    if (trace?.lanes.length <= 3) expect(trace.states.length - 1, text).toBeGreaterThanOrEqual(shortest);
    seen[verdict]++;
  }
  expect(Math.min(seen.holds, seen.violated)).toBeGreaterThan(SEEDS / 10);
  expect(seen.unknown).toBeLessThan(SEEDS / 20);
});

test("the interlocking is proved with two components, after refinements", async () => {
  const { results } = await engine.check(example("slicing/interlocking.cub"), { method: "slicing" });
  expect(results[0].evidence).toMatchObject({
    components: ["Routes", "Signals"],
    variables: ["Route", "Signal", "JunctionLocked"],
  });
  expect(results[0].evidence.rounds[0]).toMatchObject({ components: ["Signals"], variables: ["Signal"] });
  expect(results[1].trace.states.at(-1).values.BarrierDown).toBe("False");
});

test("added components stay out of the slice", async () => {
  expect((await first(sharedPrinter(60), { method: "slicing" })).evidence).toMatchObject({
    components: ["Users", "Tokens"],
    variables: ["Job", "Token", "Spare"],
  });
  expect((await first(caches(60), { method: "slicing" })).evidence.variables).toEqual(["Line", "Owned"]);
});

test.each(["interlocking.cub", "printer.cub", "tank.vmt"])(
  "the last slice and invariant of %s are source text",
  async (name) => {
    const text = example(`slicing/${name}`);
    const { evidence } = await first(text, { method: "slicing" });
    expect((await first(texts(evidence.rounds.at(-1))[0], { filename: name })).verdict).toBe("holds");
    const claims = name.endsWith(".vmt") ? evidence.invariant : evidence.invariant.replaceAll("invariant", "unsafe");
    const added = (await engine.check(text + claims, { filename: name })).results.slice(
      -claims.trim().split("\n").length,
    );
    expect(new Set(added.map((result) => result.verdict))).toEqual(new Set(["holds"]));
  },
);

test("the simulator steps an instance of the chosen size", async () => {
  const text = example("slicing/caches.cub");
  const start = await engine.moves(text, { processes: 3 });
  expect(start.lanes).toEqual(["#1", "#2", "#3"]);
  const next = await engine.moves(text, { processes: 3 }, { state: start.steps[0].values });
  expect(next.steps.find((step) => step.action === "write(#3)").values).toMatchObject({
    "Line[#3]": "Modified",
    Owned: "True",
  });
});

test("the grid tells reading from writing, and a round shows its invariant as unsafe lines", async () => {
  const text = `var Free : bool array A[proc] : bool array B[proc] : bool
    init (p) { A[p] = False && B[p] = False && Free = True }
    unsafe (p q) { A[p] = True && A[q] = True }
    transition take (p) requires { Free = True } { A[p] := True; Free := False }
    transition copy (p q) requires { A[p] = True } { B[p] := B[q] }`;
  const { rounds, invariant } = (await first(text, { method: "slicing" })).evidence;
  const uses = rounds[0].figures[0].rows.slice(1).map(({ cells }) => cells.slice(2).map((cell) => cell.text ?? cell));
  expect(uses).toEqual([
    ["RW", "W", ""],
    ["", "R", "RW"],
  ]);
  expect([texts(rounds.at(-1)).at(-1), invariant]).toEqual([
    expect.stringMatching(/^unsafe /),
    expect.stringMatching(/^invariant /),
  ]);
});

test("a slice writes the change of one entry as the model does", async () => {
  const text = `type t = Lo | Hi var Lamp : bool array A[proc] : bool array B[proc] : t
    init (p) { A[p] = False && B[p] = Lo }
    unsafe (p) { A[p] = True && B[p] = Hi }
    transition blink () { Lamp := True }
    transition up (p) { A[p] := True }
    transition down (p q) { A[q] := False; B[p] := Hi }`;
  const { rounds } = (await first(text, { method: "slicing" })).evidence;
  const slice = rounds.flatMap(texts).findLast((each) => each.includes("transition"));
  for (const update of ["A[p] := True", "A[q] := False", "B[p] := Hi"]) expect(slice).toContain(update);
});

test.each(["monolithic", "slicing"])(
  "under %s, a small model's counterexample has no needless step",
  async (method) => {
    const text = `var Open : bool var Bell : bool array In[proc] : bool
    init (p) { In[p] = False && Open = True && Bell = False }
    unsafe (p q) { In[p] = True && In[q] = True }
    transition enter (p) requires { Open = True } { In[p] := True; Open := False }
    transition reset () requires { Bell = True } { Open := True }
    transition ring () requires { Open = False } { Bell := True }`;
    const [result] = (await engine.check(text, { language: "cubicle", method })).results;
    expect([result.summary, result.certified]).toEqual(["safety is violated after 4 steps", true]);
  },
);

test("a single & gets the hint to double it", async () => {
  const text = "var A : bool init () { A = True } unsafe () { A = False & A = True }";
  expect((await engine.check(text, { language: "cubicle" })).diagnostics).toMatchObject([
    { hint: "did you mean '&&'?" },
  ]);
});
