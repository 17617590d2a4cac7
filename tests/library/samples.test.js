// The rarer grammar of each language. In tests/samples, a line with a property ends in "--> " and its results.
import { readdirSync, readFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";

const engine = createEngine();
afterAll(() => engine.close());

const check = (text, options) => engine.check(text, { timeout: 60, ...options });
const errorsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === "error");

test.each(readdirSync("tests/samples"))("%s has the results that it lists", async (filename) => {
  const text = readFileSync(`tests/samples/${filename}`, "utf8");
  const report = await check(text, { filename });
  expect(errorsOf(report)).toEqual([]);
  const resultsIn = (line) =>
    report.results.filter((result) => result.line === line).map((result) => result.verdict ?? result.value);
  const marked = text.split("\n").map((line, at) => line.replace(/--> .*/, () => `--> ${resultsIn(at + 1).join(" ")}`));
  expect(text).toContain("--> ");
  expect(marked.join("\n")).toBe(text);
});

const node = (body, header = "y: int") =>
  `node N(const n: int; c: bool; x: int) returns (${header}); let ${body} check true; tel`;
const doubling = Array.from({ length: 30 }, (_, at) => `#define M${at + 1} M${at} & M${at}`).join("\n");

test.each([
  ["lustre", node("y = x when c;"), /not on the clock/],
  ["lustre", node("y = x + (x when c);", "y: int when c"), /x is not on the clock/],
  ["lustre", node("y = current x;"), /needs a stream that is sampled/],
  ["lustre", node("y[i] = y[i] + 1;", "y: int^n"), /depends on itself/],
  ["lustre", node("y[i] = y[i + 1];", "y: int^n"), /depends on itself/],
  ["lustre", node("y[i] = z[i]; z[i] = y[i] + 1;", "y, z: int^n"), /depends on itself/],
  ["lustre", `node Id<<T>>(x: T) returns (y: T); let y = x; tel ${node("y = Id(x);")}`, /takes 1 type argument/],
  ["lustre", `type L<<T>> = [T, L<<T>>]; ${node("y = x;")}`, /defined by itself/],
  ["smv", "MODULE main VAR a[0] : boolean; INVARSPEC a[1]", /a\[1\] is not defined/],
  ["smv", "MODULE m(p) DEFINE d := p.x; MODULE main VAR a.b : boolean; i : m(j.p); j : m(i.p);", /nested|itself/],
  ["smv", `${doubling}\nMODULE main VAR M0 : boolean; INVARSPEC M30`, /macros written out/],
  ["smv", "MODULE main VAR x : integer; y : 0..3; ASSIGN y := x; INVARSPEC TRUE", /y can get a value outside/],
  ["smv", "MODULE main VAR x : real; INVARSPEC 1 / x > 0", /divides by zero/],
  ["smv", "MODULE main VAR x : integer; e : {on, off}; INVARSPEC x != e", /an enumeration value, where an integer/],
  ["vmt", "(declare-fun p () Bool) (define-fun i () Bool (! (ltl.G p) :init true))", /temporal operator/],
  ["fsp", "P = (a -> P | b -> P). constraint C = [](a -> <>b) ||S = (P || C).", /must happen in the end/],
])("%s refuses %s", async (language, text, message) => {
  expect(errorsOf(await check(text, { language }))[0]).toMatchObject({
    message: expect.stringMatching(message),
    line: expect.any(Number),
  });
});

test("the bit-vector operators that are written with others agree with arithmetic, on all values of three bits", async () => {
  const signed = (value) => (value << 29) >> 29;
  const word = (value) => `(_ bv${value & 7} 3)`;
  const outside = (value, low) => value < low || value > low + 7;
  const meanings = {
    bvsmod: (a, b) => word(b === 0 ? a : signed(a) - signed(b) * Math.floor(signed(a) / signed(b))),
    bvuaddo: (a, b) => outside(a + b, 0),
    bvusubo: (a, b) => outside(a - b, 0),
    bvumulo: (a, b) => outside(a * b, 0),
    bvsaddo: (a, b) => outside(signed(a) + signed(b), -4),
    bvssubo: (a, b) => outside(signed(a) - signed(b), -4),
    bvsmulo: (a, b) => outside(signed(a) * signed(b), -4),
    bvsdivo: (a, b) => a === 4 && b === 7,
  };
  const values = [0, 1, 2, 3, 4, 5, 6, 7];
  const facts = values.flatMap((a) => [
    `(= (bvnego ${word(a)}) ${a === 4})`,
    `(= (+ (sbv_to_int ${word(a)}) 4) ${signed(a) + 4})`,
    `(= ((_ rotate_left 4) ${word(a)}) ${word((a << 1) | (a >> 2))})`,
    `(= ((_ rotate_right 1) ${word(a)}) ${word((a >> 1) | (a << 2))})`,
    ...values.flatMap((b) =>
      Object.entries(meanings).map(([name, meaning]) => `(= (${name} ${word(a)} ${word(b)}) ${meaning(a, b)})`),
    ),
  ]);
  const text = `(define-fun all () Bool (! (and ${facts.join(" ")}) :invar-property 0))`;
  expect((await check(text, { language: "vmt" })).results).toMatchObject([{ verdict: "holds" }]);
});

test("Cubicle's named processes are in the order of their numbers", async () => {
  const text = (number) => `number_procs 2 array First[proc] : bool init (p) { First[p] = False }
    unsafe () { First[#${number}] = True } transition mark (p q) requires { p < q } { First[p] := True }`;
  const verdict = async (number) => (await check(text(number), { language: "cubicle" })).results[0].verdict;
  expect([await verdict(1), await verdict(2)]).toEqual(["violated", "holds"]);
});

test.each([
  ["smv", "MODULE main VAR n : 0..3; INIT n = 0 TRANS next(n) = n + 1", 4, /dead end after 3 steps/],
  [
    "cubicle",
    "array Done[proc] : bool init (p) { Done[p] = False } transition end (p) requires { Done[p] = False } { Done[p] := True }",
    4,
    /dead end, where Done\[#1\] = True and/,
  ],
  [
    "lustre",
    "node N() returns (n: int); let n = 0 -> pre n + 1; assert n < 3; tel",
    undefined,
    /stops after 3 instants/,
  ],
])("a model in %s without a property is still surveyed", async (language, text, states, warning) => {
  const { diagnostics, model } = await check(text, { language });
  expect(diagnostics[0]).toMatchObject({
    severity: "error",
    message: expect.stringContaining("no property"),
    hint: expect.stringContaining("such as"),
  });
  expect(diagnostics.slice(1).map(({ message }) => message)).toContainEqual(expect.stringMatching(warning));
  if (states) expect(model.states).toBe(states);
});
