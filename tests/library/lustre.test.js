// What a report on Lustre says beside its verdicts: warnings, vacuity, modes and invariants.
import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";
import { filterRing } from "../../examples/adapter/filter-ring.js";
import { example } from "./support.js";

const engine = createEngine();
afterAll(() => engine.close());

const check = (text, options) => engine.check(text, { language: "lustre", timeout: 60, ...options });
const top = (body, contract = "") => `node Top(x: int; c: bool) returns (y: int); ${contract} let ${body} tel`;

/** Each diagnostic, after the text at its place in a model of one line. */
const warningsOf = (text, { diagnostics }) =>
  diagnostics.map(({ column, endColumn, message }) => `${text.slice(column - 1, endColumn - 1)}: ${message}`);

const COUNT = "y = 0 -> pre y + 1;";
const PICK = "node imported Pick(i: int) returns (o: int); (*@contract guarantee i < o and o < 9; *)";
const SMALL = "node Small(i: int) returns (o: int); let o = i; check o < 9; tel";

test.each([
  [
    top("y = x; check y > 3;", "(*@contract assume x > 5; assume x < 2; *)"),
    "x < 2",
    "x < 8",
    "no run exists",
    /^assume x < 2.*no run at all/,
  ],
  [
    top(`${COUNT} assert y < 6; check y <> -7;`),
    "y < 6",
    "x < 6",
    "no run can go on",
    /^assert y < 6.*stops after 6 instants/,
  ],
  [
    `${PICK} ${top("y = Pick(x); check x < 20;")}`,
    "Pick(x);",
    "Pick(1); assert x < 5;",
    "the runs that would break it cannot go on",
    /^guarantee i < o.*no value meets this/,
  ],
  [
    top(`${COUNT} check y < 0 => y < 4;`),
    "y < 0",
    "y < 1",
    "one part of it is never true",
    /^y < 0: this is never true/,
  ],
  [
    top(`${COUNT} check true -> y = 0 => pre y < 1;`),
    "y = 0 =>",
    "y = 1 =>",
    "one part of it is never true",
    /^y = 0: this is never true/,
  ],
  [
    `${SMALL} ${top("y = condact(x > 0 and x < 1, Small(x), 0);")}`,
    "x < 1",
    "x < 5",
    "its node never runs",
    /^check o < 9.*never runs/,
  ],
])("a result is vacuous in %s", async (text, fault, mend, because, warning) => {
  const report = await check(text);
  expect(report.results).toMatchObject([
    { verdict: "holds", vacuous: true, summary: expect.stringContaining(because) },
  ]);
  expect(warningsOf(text, report)).toEqual([expect.stringMatching(warning)]);
  const mended = await check(text.replace(fault, mend));
  expect(mended.diagnostics).toEqual([]);
  expect(mended.results.map(({ verdict, vacuous }) => [verdict, vacuous])).toEqual([["holds", undefined]]);
});

test("a premise that one call makes true is no fault, and nor is a claim that something never happens", async () => {
  const sign = "node Sign(i: int) returns (o: int); let o = i; check i > 0 => o > 0; tel";
  expect((await check(`${sign} ${top("y = Sign(1) + Sign(0); check y = 5 => false;")}`)).diagnostics).toEqual([]);
});

test("a frame gets a warning just where Kind 2 3.0 reads it differently", async () => {
  const text = top("frame (y) y = 3; let if c then y = 1; fi tel check y > 0;");
  expect(warningsOf(text, await check(text))).toEqual([expect.stringMatching(/^y: .* in Kind 2 3\.0 the body/)]);
  expect((await check(text.replace("if c", "if false -> c"))).diagnostics).toEqual([]);
});

test("the nodes whose properties no main node reaches are named", async () => {
  const text = `${SMALL} ${top("--%MAIN; y = 1; check y = 1;")}`;
  expect(warningsOf(text, await check(text))).toEqual([
    expect.stringMatching(/^Small: the properties of Small are left unchecked/),
  ]);
  expect((await check(text.replace("y = 1;", "y = Small(1);"))).diagnostics).toEqual([]);
  expect((await check(text, { target: "Top" })).diagnostics).toEqual([]);
});

test.each(["adapter", "abstraction", "monolithic"])("modes are results under %s", async (method) => {
  const modes =
    "(*@contract mode late (require false -> pre y > 1;); mode odd (require false -> pre y < 0; ensure c;); *)";
  const { results } = await check(top(COUNT, modes), { method });
  expect(results).toMatchObject([
    { kind: "guarantee", verdict: "holds", vacuous: true, certified: true },
    { kind: "reachable", verdict: "holds", summary: "mode late is reached after 3 steps", certified: true },
    { kind: "reachable", verdict: "violated", summary: "mode odd is never reached", certified: true },
    { kind: "exhaustive", verdict: "violated", certified: true },
  ]);
  expect(results[1].evidence.witness.states).toHaveLength(4);
});

test("the report has the invariant, also where Spacer found it", async () => {
  const text =
    "node Top(c, d: bool) returns (a, b: int); let a = 0 -> pre a + (if c and d then 1 else 0);" +
    "b = 5 -> pre b + (if c then 1 else 0); check a <> b; tel";
  const [{ evidence }] = (await check(text)).results;
  expect(evidence.proof).toContain("Spacer");
  expect(evidence.invariant).toMatch(/^[^-].*pre a.*pre b|^[^-].*pre b.*pre a/m);
  const [meter] = (await check(example("adapter/counter-and-delay.lus"))).results;
  expect(meter.evidence.invariant).toMatch(/Counter alone.*Delay alone.*Meter/s);
});

test.each([
  ["a deep one", top(`${COUNT} check y < 1000000000; check y < 4;`)],
  [
    "one beyond Z3",
    "node Top(a, b, c: int) returns (); let check a * a * a + b * b * b + c * c * c <> 33; check true -> a = pre a; tel",
  ],
  ["a hard node", `${filterRing(3).replace(/--%MAIN;?/, "")} node Other() returns (); let check false; tel`],
])("a property is not hidden behind %s", async (_, text) => {
  const stop = new AbortController();
  const onResult = ({ verdict }) => verdict === "violated" && stop.abort();
  const options = { language: "lustre", method: "monolithic", timeout: 60 };
  const { results } = await engine.check(text, options, { signal: stop.signal, onResult });
  expect([results[0].verdict, results.at(-1).verdict]).toEqual(["unknown", "violated"]);
});

// The native tests cannot ask this: Debian's older Z3 does not find the invariant.
test("a restart between the ticks of its clock leaves a count alone", async () => {
  const count = "node Count() returns (n: int); let n = 0 -> pre n + 1; tel ";
  const call = "y = (activate (restart Count every not c) every c initial default 0)();";
  const { results } = await check(count + top(`${call} check true -> y >= pre y;`));
  expect(results.map((result) => result.verdict)).toEqual(["holds"]);
});
