import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";
import { example, piecewise } from "./support.js";

const engine = createEngine();
afterAll(() => engine.close());

const DIE = example("until/die.pm");
const check = (text, property, more) => engine.check(text, { language: "prism", properties: [property], ...more });
const onDie = async (property) => (await check(DIE, property, { constants: { heads: 0.5 } })).results[0];
const chain = (commands, rest = "", type = "dtmc") => `${type} module m s : [0..3]; ${commands} endmodule ${rest}`;

test.each([
  ['P=? [ F "thrown" & bits=6 ]', "1/6"],
  ['R=? [ F "thrown" ]', "4"],
  ['P=? [ F<=3 "thrown" ]', "3/4"],
  ['P=? [ G !"thrown" ]', "0"],
  ['P=? [ F{"flips"}>3 "thrown" ]', "1/4"],
  ['P=? [ X^{rew{"flips"}<=1} bits=1 ]', "1/2"],
  ['P=? [ X^{rew{"flips"}<1} bits=1 ]', "0"],
  ['P=? [ (X bits=1) & !(F<=3 "thrown") ]', "1/8"],
  ["P=? [ G F bits=6 ]", "1/6"],
  ["P=? [ F (G<=2 bits=0 & flips>0) ]", "1/7"],
  ["S=? [ bits<3 ]", "1/3"],
  ["R=? [ C<=5 ]", "13/4"],
  ["R=? [ C ]", "4"],
  ['R=? [ C{"flips"}<=4 ]', "13/4"],
  ['filter(max, R=? [ F "thrown" ], flips=2)', "3"],
  ['filter(count, P>0.8 [ F<=1 "thrown" ])', "8"],
  ['1 - P=? [ F "thrown" & bits=6 ] / 2', "11/12"],
  ["mod(-1,3) + round(-2.5) + -2^2 + 2^3^2 + 7/2", "1039/2"],
  ['pow(P=? [ F "thrown" & bits=6 ], 2) + P=? [ X bits=1 ]^3', "11/72"],
  ['max(P=? [ X bits=1 ], 1/3) + min(R=? [ F "thrown" ], 3)', "7/2"],
  ['floor(R=? [ F "thrown" ]) + ceil(P=? [ X bits=1 ]) + round(P=? [ X bits=1 ])', "6"],
  ['mod(filter(count, "thrown"), 4)', "2"],
  ['"thrown" ? 1 : P=? [ X bits=1 ]', "1/2"],
  ["P=? [ G (bits=3 => F bits=6) ]", "31/42"],
  ["(heads<1 | mod(1, 0)=0) & (heads=1 => pow(2, -1)>0) & !(heads=1 & mod(1, 0)=0) ? 7 : 8", "7"],
])("%s is exactly %s", async (property, exact) => {
  expect((await onDie(property)).evidence.exact).toBe(exact);
});

test.each([
  ['P>=1/6 [ F "thrown" & bits=6 ]', "holds"],
  ['P>1/6 [ F "thrown" & bits=6 ]', "violated"],
  ['P>=0.16666666666666667 [ F "thrown" & bits=6 ]', "violated"],
  ['P<1 [ F<=2000 "thrown" ]', "holds"],
  ['P>0 [ G<=4000 !"thrown" ]', "holds"],
  ['E [ F "thrown" ]', "holds"],
  ['A [ F "thrown" ]', "violated"],
  ['filter(argmax, R=? [ F "thrown" ], flips=0)', "holds"],
  ['filter(argmin, R=? [ F "thrown" ])', "violated"],
])("%s is %s, however close the call", async (property, verdict) => {
  expect((await onDie(property)).verdict).toBe(verdict);
});

test("a tie that has no exact form is unknown, and an unreached goal costs Infinity", async () => {
  const decay = chain("[] s=0 -> 1 : (s'=1);", "rewards true : 1; endrewards", "ctmc");
  expect((await check(decay, `P>=${1 - Math.exp(-1)} [ F<=1 s=1 ]`)).results[0].reason).toContain("too close to call");
  expect((await check(decay, "R=? [ F s=2 ]")).results[0].value).toBe("Infinity");
});

test.each([
  ["P=? [ F<=0.5 s=1 ]", 1 - Math.exp(-1)],
  ["P=? [ F[0.5,1] s=0 ]", Math.exp(-1)],
  ["P=? [ G<=20 s=0 ]", Math.exp(-40)],
  ["R=? [ C<=1 ]", (1 - Math.exp(-2)) / 2],
  ["R=? [ I=1 ]", Math.exp(-2)],
  ["P=? [ F^{steps<=2} s=1 ]", 1 - 0.75 ** 2],
])("in continuous time, %s is within its stated bound", async (property, truth) => {
  const model = chain("[] s=0 -> 2 : (s'=1); [] s=1 -> 8 : (s'=2);", "rewards s=0 : 1; endrewards", "ctmc");
  const [{ value, evidence }] = (await check(model, property)).results;
  expect(Math.abs(value - truth)).toBeLessThanOrEqual(evidence.errorBound + truth * 1e-15);
  expect(evidence.errorBound).toBeLessThan(truth * 1e-8);
});

test("overlapping commands share a step, synchronised ones multiply, and a copy renames inside formulas", async () => {
  const text = `dtmc formula fresh = x=0;
    module a x : [0..2]; [go] fresh -> 0.5 : (x'=1) + 0.5 : (x'=2); [] fresh -> (x'=2); endmodule
    module b = a [x=y] endmodule`;
  expect((await check(text, "P=? [ X x=1 & y=1 ]")).results[0].evidence.exact).toBe("1/12");
  expect((await check(`${text} system a ||| b endsystem`, "P=? [ X x=1 & y=0 ]")).results[0].evidence.exact).toBe(
    "1/8",
  );
});

test.each([
  [chain("[] s<3 -> 0.5 : (s'=1) + 0.4 + s/10 : (s'=0);"), "sum to 0.9, not 1, in the state (s=0)"],
  [chain("[] true -> (s'=s+1);"), "sets s to 4, outside its range 0..3, in the state (s=3)"],
  [chain("[] true -> (s'=s/2);"), "a real number, where an integer is needed"],
  [chain("[] true -> true;", "", "mdp"), "depends on how the choices are made"],
  [chain("[] true -> true;", "", "pta"), "a timed automaton"],
  [chain("x : clock; [] true -> true;", "", ""), "a timed automaton"],
  [chain("[] true -> true;", "", "pomdp"), "a POMDP"],
  [chain("[] true -> true;", "", "smg"), "a game"],
  [chain("[] true -> true;", "init 0.5 : (s'=1) + 0.4 : (s'=2) endinit"), "sum to 0.9"],
  [chain("[] true -> true;", 'system "a" "a" endsystem'), "used twice"],
  [chain("[] true -> true;", "", ""), "no type"],
  [chain("[] true -> true;", "module a = b [x=y] endmodule module b = a [y=x] endmodule"), "a copy of itself"],
  [chain("[] s<N -> true;", "const int N;"), "N has no value"],
  [chain("[] f -> true;", "formula f = !f;"), "in terms of itself"],
])("a bad model is refused at its place: %#", async (text, message) => {
  expect((await check(text, "P=? [ F s=1 ]")).diagnostics[0]).toMatchObject({
    line: 1,
    message: expect.stringContaining(message),
    hint: expect.any(String),
  });
});

test.each([
  ["old constants", chain("[] s=0 -> up : (s'=1) + p : (s'=2);", "rate up = .3e1; prob p = 1;", "ctmc"), "3/4"],
  ["a negative reward that is not used", chain("[] s=0 -> (s'=1);", "rewards true : -3; endrewards"), "1"],
  ["a copy of a copy", chain("[] s=0 -> (s'=1);", "module n = m [s=t] endmodule module o = n [t=u] endmodule"), "1/3"],
])("it reads %s, and two properties on a line", async (_, text, exact) => {
  const { results } = await check(text, "P=? [ X s=1 ] P>=0 [ X s=1 ]");
  expect(results).toMatchObject([{ evidence: { exact } }, { verdict: "holds" }]);
});

test("a mistake in a property is placed in that property", async () => {
  expect((await check(DIE, 'P=? [ F "throw" ]', { constants: { heads: 0.5 } })).diagnostics).toMatchObject([
    { source: "property 1", column: 9, hint: "did you mean 'thrown'?" },
  ]);
});

test("a range of a constant gives a result for each value, and a plot", () => {
  const { results, figures } = JSON.parse(
    piecewise([
      "check",
      "examples/until/die.pm",
      "--const",
      "heads=0.25:0.25:0.75",
      "--property",
      "P=? [ X bits=1 ]",
      "--json",
    ]).stdout,
  );
  expect(results.map(({ value }) => value)).toEqual([0.25, 0.5, 0.75]);
  expect(figures).toMatchObject([
    { shape: "series", xLabel: "heads", x: [0.25, 0.5, 0.75], lines: [{ y: [0.25, 0.5, 0.75] }] },
  ]);
});
