import { afterAll, describe, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";
import { example } from "./support.js";

const engine = createEngine();
afterAll(() => engine.close());

const SMV = { language: "smv" };
const check = (body, options) =>
  engine.check(body.includes("MODULE main") ? body : `MODULE main\n${body}`, { ...SMV, ...options });
const verdicts = ({ results }) => results.map(({ verdict }) => verdict).join(" ");
const column = ({ trace }, name) => trace.states.map(({ values }) => values[name]).join(" ");

test.each([
  "-7 / 2 = -3 & -7 mod 2 = -1 & 7 mod -2 = 1 & 2 + 7 mod 4 * 2 = 8",
  "(FALSE -> FALSE -> FALSE) & (TRUE | TRUE xor TRUE) = FALSE",
  "abs(-3) = max(1, 3) & min(2, 5) = count(TRUE, FALSE, TRUE) & bool(2) & toint(TRUE) = 1",
  "{1, 2} in 0..3 & !({1, 5} in 0..3) & 2 in 1 union 2 & TRUE in {FALSE, TRUE}",
  "0ud4_9 + 0ud4_9 = 0ub4_0010 & -0sd4_7 / 0sd4_2 = -0sd4_3 & -0sd4_8 >> 2 = -0sd4_2",
  "resize(0sb4_1001, 2) = 0sb2_11 & extend(0sb2_10, 2) = 0sb4_1110 & resize(0uh8_f3, 4) = 0uh_3",
  "(0ub2_10 :: 0ub2_01)[2:1] = 0ub2_00 & toint(0sb4_1111) = -1 & word1(TRUE) = 0ud1_1 & sizeof(0ud9_0) = 9",
  "0ud70_1 << 69 > 0ud70_1 & signed(0ud4_15) < 0sd4_0 & 2000000000 * 2000000000 > 0",
])("%s", async (formula) => {
  expect(verdicts(await check(`INVARSPEC ${formula} INVARSPEC !(${formula})`))).toBe("holds violated");
});

test.each([
  [
    "a set chooses afresh at each use",
    "VAR x : 0..1; y : 0..1; DEFINE d := {0, 1}; ASSIGN x := d; y := d; INVARSPEC x = y",
    "violated",
  ],
  [
    "a frozen variable keeps any first value",
    "FROZENVAR k : 0..9; INVARSPEC next(k) = k INVARSPEC k < 9",
    "holds violated",
  ],
  ["a guard excuses a division", "VAR x : 0..2; INVARSPEC x != 0 -> 2 / x > 0", "holds"],
  [
    "a gap in an unused DEFINE is no mistake",
    "VAR x : 0..2; DEFINE d := case x = 0 : 1; esac; INVARSPEC x < 3",
    "holds",
  ],
  [
    "bounds may be parameters",
    "MODULE m(n) VAR x : 0..n - 1; INVARSPEC x < 3 MODULE main VAR a : m(3); b : m(4);",
    "holds violated",
  ],
  [
    "arrays nest",
    "VAR a : array 0..1 of array -1..0 of 0..3; i : 0..1; DEFINE t := [3, 2]; INVAR a[i][-1] = t[i] INVARSPEC a[i][-1] > 1",
    "holds",
  ],
  [
    "arrays of words",
    "VAR m : array word[2] of word[3]; i : word[2]; INVARSPEC READ(WRITE(m, i, 0ud3_5), i) = 0ud3_5",
    "holds",
  ],
  [
    "arrays of instances",
    "MODULE m VAR x : boolean; INVAR x MODULE main VAR a : array 1..2 of m; INVARSPEC a[2].x",
    "holds",
  ],
  ["ISA copies a module", "MODULE m VAR x : boolean; INVAR x MODULE main ISA m INVARSPEC x", "holds"],
  [
    "names may have dashes and quotes",
    'VAR x-1 : boolean; "a b" : boolean; /-- note --/ INVAR x-1 INVARSPEC x-1 | "a b"',
    "holds",
  ],
  [
    "bounded operators",
    "VAR x : 0..3; ASSIGN init(x) := 0; next(x) := (x + 1) mod 4; SPEC ABF 1..2 (x = 2) SPEC EBG 0..3 x < 3 SPEC A [ x < 3 BU 1..3 x = 3 ] SPEC E [ x > 0 BU 1..3 x = 3 ] LTLSPEC G [1, 3] x > 0 LTLSPEC G (x = 3 -> O [2, 2] x = 0)",
    "holds violated holds violated holds violated",
  ],
  ["PSL is named, not skipped", "VAR x : boolean; PSLSPEC always {x; x[*]} |=> x; INVARSPEC x", "unknown violated"],
  [
    "a long chain of DEFINEs",
    `VAR x : boolean; DEFINE ${Array.from({ length: 5000 }, (_, i) => `d${i} := !d${i + 1};`).join(" ")} d5000 := x; INVARSPEC d0 = x`,
    "holds",
  ],
])("%s", async (_, body, expected) => {
  expect(verdicts(await check(body))).toBe(expected);
});

test.each([
  ["VAR x : 0..3; ASSIGN next(x) := x + 1;", /x would get the value 4 when x = 3, outside its type 0\.\.3/, /guard/],
  ["VAR x : 0..5; ASSIGN init(x) := {1, 6};", /x would get the value 6/, /widen/],
  ["VAR x : {a, b}; y : {b, c}; ASSIGN next(x) := y;", /the value c when y = c/, /widen/],
  ["VAR x : 0..3; ASSIGN next(x) := case x < 3 : x + 1; esac;", /no condition of this case holds when x = 3/, /TRUE :/],
  ["VAR x : 0..3; INVARSPEC 6 / x > 0", /divides by zero when x = 0/, /guard/],
  ["VAR a : array 0..2 of boolean; i : 0..3; INVARSPEC a[i]", /outside the array when .*i = 3/, /0\.\.2/],
  ["VAR b : boolean; ASSIGN init(b) := 0;", /an integer, where a boolean/, /write TRUE and FALSE/],
  ["VAR x : 0..1; ASSIGN next(x) := case 1 : x; esac;", /an integer, where a boolean/, /older SMV/],
  ["VAR b : boolean; INVARSPEC b + b < 2", /a boolean, where an integer/, /toint/],
  ["VAR x : 0..1; INVARSPEC x = {0, 1}", /a set of integers/, /x in/],
  ["VAR w : word[4]; INVARSPEC w = 1", /unsigned word\[4\] is needed/, /0ud4_1/],
  ["VAR x : 0..3; INVARSPEC x-1 < 3", /x-1 is not defined/, /spaces/],
  ["VAR s : {M, E};", /expected an expression/, /temporal operator/],
  ["VAR x : boolean; INVARSPEC x && x", /no '&&'/, /write &/],
  ["VAR x : boolean; SPEC F x", /operator of LTL/, /LTLSPEC/],
  ["IVAR i : boolean; SPEC AG i", /input cannot be used in CTL/, /VAR/],
  ["VAR x : boolean; INIT next(x)", /'next' cannot be used in INIT/, /TRANS/],
  ["VAR x : boolean; ASSIGN x := TRUE; next(x) := x;", /assigned both/, /either/],
  ["VAR x : boolean; y : boolean; ASSIGN next(x) := next(y); y := x;", /in a circle/, /earlier/],
  ["DEFINE a := b; b := a;", /in terms of itself/, /circle/],
  [
    `DEFINE ${Array.from({ length: 900 }, (_, i) => `d${i} := !d${(i + 1) % 900};`).join(" ")}`,
    /in terms of itself/,
    /circle/,
  ],
  ["VAR m : main;", /contains itself/, /parameter/],
])("mistake %#", async (body, message, hint) => {
  const { diagnostics, results } = await check(body);
  expect(results).toEqual([]);
  expect(diagnostics[0]).toMatchObject({
    severity: "error",
    line: 2,
    message: expect.stringMatching(message),
    hint: expect.stringMatching(hint),
  });
});

describe("the geodesic method", () => {
  test("follows the paper on its graph", async () => {
    const { results, figures } = await check(example("geodesic/ten-components.smv"));
    expect(results[0].evidence.groups.map((group) => group.join(""))).toEqual(["acd", "efg", "hij", "b"]);
    expect(results[0].evidence.rounds).toMatchObject([{ m1: [..."abcd"], outcome: "holds" }]);
    expect(results[1].evidence.rounds.at(0).outcome).toBe("spurious");
    expect(figures.map(({ shape }) => shape)).toEqual(["graph", "table", "table", "table"]);
  });

  test("does not answer by default when the neighbours run out", async () => {
    const clock = "MODULE clock VAR t : 0..2; INIT t = 0 TRANS next(t) = t + 1";
    const model = `${clock} MODULE count VAR n : 0..7; ASSIGN init(n) := 0; next(n) := min(n + 1, 7);
      MODULE main VAR c : count; stop : clock; INVARSPEC c.n < 3 INVARSPEC c.n < 2`;
    const report = await check(model, { method: "geodesic" });
    expect(verdicts(report)).toBe("holds violated");
    expect(report.results[0].evidence.rounds.map(({ m1 }) => m1)).toEqual([["c"], ["c", "stop"]]);
  });

  test.each([
    example("geodesic/counter.smv"),
    example("geodesic/msi.smv"),
    "VAR x : -5..90; w : word[4]; ASSIGN init(x) := -5; next(x) := x < 80 ? x + 4 : -1; init(w) := 0ud4_0; next(w) := w + 0ud4_4; INVARSPEC x != 50 & w != 0ud4_6",
  ])("gives an invariant that can be pasted back %#", async (model) => {
    const { invariant } = (await check(model, { method: "geodesic" })).results[0].evidence;
    expect(verdicts(await check(model, { properties: [invariant, `!(${invariant})`] }))).toBe("holds violated");
  });
});

test("auto finds a counterexample that is too deep for SAT", async () => {
  const model =
    "VAR x : 0..4095; IVAR up : boolean; ASSIGN init(x) := 0; next(x) := up ? min(x + 1, 4095) : x; INVARSPEC x < 700";
  expect((await check(model, { timeout: 100 })).results[0].trace.states).toHaveLength(701);
}, 120_000);

describe("temporal results", () => {
  test("a lasso shows each subformula", async () => {
    const result = (await check("VAR x : 0..2; ASSIGN init(x) := 0; next(x) := x = 2 ? 1 : x + 1; LTLSPEC G F x = 0"))
      .results[0];
    expect(result).toMatchObject({ verdict: "violated", certified: true, trace: { loop: 1 } });
    expect(column(result, "x")).toBe("0 1 2 1");
    expect(column(result, "F x = 0")).toBe("TRUE FALSE FALSE FALSE");
  });

  test("a true existential formula has a witness", async () => {
    const result = (await check(example("temporal/lift.smv"))).results[1];
    expect(result).toMatchObject({ verdict: "holds", evidence: { witness: true } });
    expect(result.trace.states.at(-1).values).toMatchObject({ storey: "2", door: "open" });
  });

  test("a dead end and the truths that it makes empty are warned of", async () => {
    const { diagnostics, figures } = await check(example("temporal/dead-end.smv"));
    expect(diagnostics.map(({ message }) => message)).toEqual([
      "there is a dead end after 3 steps, where level = 3",
      ...Array(2).fill("this holds only because the model has no fair, endless path"),
    ]);
    expect(figures.find(({ id }) => id === "dead-end").states).toHaveLength(4);
  });

  test.each([
    ["VAR b : boolean; ASSIGN next(b) := b; SPEC EF b", /fails in some initial states/],
    ["VAR b : boolean; INIT b & !b INVARSPEC FALSE", /no initial state/],
    ["VAR b : boolean; FAIRNESS FALSE SPEC AG (b | !b)", /no fair, endless path/],
  ])("%s is warned of", async (body, message) => {
    expect((await check(body)).diagnostics).toMatchObject([
      { severity: "warning", message: expect.stringMatching(message) },
    ]);
  });

  test("an assert about states has a shortest counterexample", async () => {
    const model = "P = (a -> b -> c -> P | d -> c -> P). fluent C = <c, {a, d}> assert NEVER = []!C";
    const result = (await engine.check(model, { language: "fsp" })).results.at(-1);
    expect(result.trace.states.map(({ action }) => action)).toEqual([undefined, "d", "c"]);
    expect(column(result, "C")).toBe(" FALSE TRUE");
  });
});

test.each([
  ["geodesic/philosophers.smv", "f2.place = before", "TRUE", /violated/],
  ["geodesic/manufacturing.smv", "p1.buffer = 0", "TRUE", /violated/],
  ["geodesic/aip.smv", "{a_raw, b_half}, el1_1", "{a_raw, b_raw, b_half}, el1_1", /^violated/],
  ["geodesic/arbiter.smv", "t1.here, FALSE", "t1.here, TRUE", /^violated/],
  ["temporal/lift.smv", /$/, "JUSTICE storey = 2", /^(holds ?){5}$/],
  ["temporal/shared-lock.smv", "-- COMPASSION", "COMPASSION", /^holds holds holds$/],
  ["temporal/dead-end.smv", "level + 1", "min(level + 1, 3)", /^violated violated violated$/],
])("the change that %s suggests has the effect that it promises", async (path, before, after, expected) => {
  expect(verdicts(await check(example(path).replace(before, after)))).toMatch(expected);
});
