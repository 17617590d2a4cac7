import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";
import { example, piecewise } from "./support.js";

const engine = createEngine();
afterAll(() => engine.close());

const RIVER = example("mdp/river.nm");
const report = (text, properties, more) => engine.check(text, { language: "prism", properties, ...more });
const first = async (text, property, more) => (await report(text, [property], more)).results[0];
const tableOf = ({ evidence }) =>
  evidence.figures
    .find(({ shape }) => shape === "table")
    .rows.map(({ cells }) => cells.map((cell) => cell.text ?? cell));
const placesOf = ({ trace }) => trace.states.map(({ values }) => values.at).join(" ");

test("the best value comes with its scheduler, as data, as a table and on the graph", async () => {
  const { model, results } = await report(RIVER, ["Pmax=? [ F at=across ]"]);
  const { exact, scheduler, rounds } = results[0].evidence;
  expect(model).toEqual({ type: "mdp", states: 5, choices: 8, transitions: 13 });
  expect(exact).toBe("7/9");
  expect(scheduler.entries.map(({ values, action }) => `${values.at} ${action}`).toSorted()).toEqual([
    "0 stroll",
    "1 wade",
    "2 jump",
    "4 rest",
  ]);
  expect(tableOf(results[0])[0]).toEqual(["at=0", "stroll", "swim", "0.777778"]);
  const marked = rounds
    .at(-1)
    .figures[0].edges.filter(({ tone }) => tone === "active")
    .map(({ label }) => label.split(":")[0]);
  expect(new Set(marked)).toEqual(new Set(["stroll", "wade", "jump", "rest"]));
});

test("How shows the states of value 0 and 1, the end component, and bounds that close in", async () => {
  const [decided, collapsed, bounds] = (await first(RIVER, "Pmax=? [ F at=across ]")).evidence.rounds;
  expect(decided.figures[1].rows.map(({ cells }) => cells)).toEqual([
    ["the value is 0", "(at=4)"],
    ["the value is 1", "(at=3)"],
  ]);
  expect(collapsed.figures[1].rows[0].cells[1]).toBe("(at=0) and (at=1)");
  const [lower, upper] = bounds.figures[0].lines.map(({ y }) => y);
  expect(lower.every((low, at) => low <= 7 / 9 && upper[at] >= 7 / 9)).toBe(true);
  expect([upper[0] - lower[0], upper.at(-1) - lower.at(-1)]).toEqual([1, expect.closeTo(0, 2)]);
});

test.each([
  ["P>0 [ F at=across ]", "violated"],
  ["P<=7/9 [ F at=across ]", "holds"],
  ["P<7/9 [ F at=across ]", "violated"],
  ["Pmax>=0.7 [ F at=across ]", "holds"],
  ['R{"minutes"}<=100 [ F at>=across ]', "violated"],
  ['R{"minutes"}>=3 [ F at>=across ]', "holds"],
])("a threshold is about every scheduler: %s is %s", async (property, verdict) => {
  expect(await first(RIVER, property)).toMatchObject({ verdict, certified: true });
});

test("a violated upper bound has paths under the scheduler that break it", async () => {
  const { evidence } = await first(RIVER, "P<=0.3 [ F at=across ]");
  expect(evidence.paths).toMatchObject([{ probability: 0.35, states: ["at=0", "at=1", "at=2", "at=3"] }]);
  expect(evidence.counterexample.complete).toBe(true);
});

test("E has a witness, and A and a broken certainty have a counterexample", async () => {
  const properties = [
    "E [ F at=island ]",
    "A [ F at>=across ]",
    "P>=1 [ G at!=swept ]",
    "A [ G (at=swept => G at=swept) ]",
  ];
  const [some, all, certain, holding] = (await report(RIVER, properties)).results;
  expect([some, all, certain].map(placesOf)).toEqual(["0 1 2", "0 1 0", "0 4"]);
  expect(some).toMatchObject({ verdict: "holds", certified: true, evidence: { witness: true } });
  expect(all).toMatchObject({ verdict: "violated", certified: true, trace: { loop: 0 } });
  expect(certain.trace.states[1]).toMatchObject({ action: "swim (minutes +3)", probability: 0.4 });
  expect(holding.verdict).toBe("holds");
  expect(holding.trace).toBeUndefined();
});

test("filters list states, pick the best ones, and give ranges", async () => {
  const filters = ["print", "printall", "argmax", "range"].map(
    (name) => `filter(${name}, Pmax=? [ F at=across ], at>0)`,
  );
  const [print, all, best, range] = (await report(RIVER, filters)).results;
  expect(print.evidence.exact).toBe("7/9");
  expect(tableOf(print).toSorted()).toEqual([
    ["at=1", "0.77777778"],
    ["at=2", "0.88888889"],
    ["at=3", "1"],
  ]);
  expect(tableOf(all)).toContainEqual(["at=4", "0"]);
  expect(tableOf(best)).toEqual([["at=3", "true"]]);
  expect(range.evidence.range).toEqual([0, 1]);
});

test("one bad property does not lose the others", async () => {
  const good = "Pmax=? [ F at=across ]";
  const bad = [
    "Pmax=? [ F at=",
    "Pmax=? [ F nowhere ]",
    "P=? [ F at=1 ]",
    "Pmax=? [ F at$=1 ]",
    "filter(state, at, at>0)",
  ];
  const { results, diagnostics } = await report(RIVER, undefined, {
    props: bad.map((text) => `${text}\n${good}\n`).join(""),
  });
  expect(results.map(({ verdict, evidence }) => verdict ?? evidence.exact)).toEqual(
    bad.flatMap(() => ["unknown", "7/9"]),
  );
  expect(diagnostics.map(({ severity }) => severity)).toEqual(bad.map(() => "warning"));
  expect((await report(RIVER, bad.slice(0, 2))).diagnostics.map(({ severity }) => severity)).toEqual([
    "error",
    "error",
  ]);
});

test("the reward of a state formula is 0 or infinite, and gets a warning", async () => {
  const { results, diagnostics } = await report(RIVER, ["Rmin=? [ at=camp ]", "Rmin=? [ at=across ]"]);
  expect(results.map(({ value }) => value)).toEqual([0, "Infinity"]);
  expect(diagnostics[0].hint).toContain("write F");
});

test.each(["", "mdp", "nondeterministic"])("the type '%s' is an MDP, whose systems may have names", async (type) => {
  const modules = `${type} module a x : [0..1]; [go] x=0 -> (x'=1); endmodule module b = a [x=y] endmodule`;
  const oneAlone = async (systems) => (await first(`${modules} ${systems}`, "Pmax=? [ X x=1 & y=0 ]")).value;
  expect(await oneAlone("")).toBe(0);
  expect(await oneAlone('system "both" a || b endsystem system "one" a endsystem')).toBe(0);
  expect(await oneAlone('system "hidden" a / {go} endsystem system "hidden" || b endsystem')).toBe(1);
});

test("an initial distribution weighs values, thresholds and paths", async () => {
  const text = `dtmc module m s : [0..3]; [] s=0 -> 0.5 : (s'=2) + 0.5 : (s'=3); [] s=1 -> 0.9 : (s'=2) + 0.1 : (s'=3); endmodule
    init 0.75 : (s'=0) + 0.25 : (s'=1) endinit`;
  const properties = ["P=? [ F s=2 ]", "P>=0.55 [ F s=2 ]", "P<0.55 [ F s=2 ]", "P>=1 [ F s>1 ]", "P>=1 [ G s!=1 ]"];
  const [value, lower, upper, sure, broken] = (await report(text, properties)).results;
  expect(value.evidence.exact).toBe("3/5");
  expect([lower, upper, sure, broken].map(({ verdict }) => verdict)).toEqual([
    "holds",
    "violated",
    "holds",
    "violated",
  ]);
  expect(upper.evidence.paths.map(({ probability }) => probability)).toEqual([0.375, expect.closeTo(0.225, 12)]);
  expect(broken.trace.states).toMatchObject([{ values: { s: "1" } }]);
});

test("a slow walk is solved within its bound, where iterates have long stopped changing", async () => {
  const text = `mdp module m x : [0..3000] init 1000;
    [fair] x>0 & x<3000 -> 0.5 : (x'=x-1) + 0.5 : (x'=x+1); [idle] true -> true; endmodule`;
  const { value, certified, evidence } = await first(text, "Pmax=? [ F x=3000 ]");
  expect(Math.abs(value - 1 / 3)).toBeLessThanOrEqual(evidence.errorBound);
  expect(evidence.errorBound).toBeLessThan(1e-8);
  expect(certified).toBe(true);
});

test("the command line takes the properties after the model", () => {
  const { stdout, status } = piecewise(["check", "examples/mdp/river.nm", "examples/mdp/river.props"]);
  expect(stdout).toContain("best chance is 0.77777778 = 7/9");
  expect(status).toBe(0);
  expect(piecewise(["check", "examples/mdp/river.nm", "examples/mdp/rover.nm"]).stderr).toContain("one word too many");
});
