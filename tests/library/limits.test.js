// The limits of docs/limits.md, on the real engine, with little memory and no more stack than a browser's worker has.
import { Worker } from "node:worker_threads";
import { readFileSync } from "node:fs";
import { afterAll, describe, expect, test } from "vitest";
import { Engine } from "../../wasm/library/engine.ts";
import { around, DEEP, list, LONG } from "./large-models.js";
import { piecewise } from "./support.js";

const compiled = (name) => WebAssembly.compile(readFileSync(`dist/lib/${name}.wasm`));
const [engineModule, solverModule] = await Promise.all([compiled("engine"), compiled("z3")]);
const engine = new Engine({
  loadModule: async () => engineModule,
  loadSolver: async () => ({ module: solverModule, glue: new URL("../../dist/lib/z3.js", import.meta.url).href }),
  spawn(receive) {
    // Node keeps 0.2 MiB for itself, which leaves the half MiB of Chromium's and Safari's workers.
    const worker = new Worker("./dist/lib/node-worker.js", { execArgv: [], resourceLimits: { stackSizeMb: 0.7 } });
    worker.on("message", receive);
    return { post: (message) => worker.postMessage(message), setBusy() {}, terminate: () => worker.terminate() };
  },
});
afterAll(() => engine.close());

/** The errors, the reasons for what is unknown, or else "decided". */
async function outcome(language, text, options = {}) {
  const properties = language === "prism" ? ["P>0 [ F x=1 ]"] : undefined;
  const { diagnostics, results } = await engine.check(text, { language, properties, memory: 700, ...options });
  const errors = diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => message);
  return [...errors, ...results.flatMap(({ reason }) => reason ?? [])].join("\n") || "decided";
}

describe.each(Object.keys(DEEP))("%s", (language) => {
  test.each(Object.entries(DEEP[language]))("%s may nest, but not past the limit", async (_name, model) => {
    expect(await outcome(language, model(480))).toBe("decided");
    expect(await outcome(language, model(4800))).toContain("nested more than 500 levels deep");
  });

  test.each(Object.entries(LONG[language]))("100,000 %s in a row are no nesting", async (_name, model) => {
    expect(await outcome(language, model(100_000))).toBe("decided");
  });

  test("a number has 1,000 digits at most", async () => {
    const number = "9".repeat(100_000);
    const formula = { fsp: `a[${number}]`, cubicle: `X = ${number}`, vmt: `(= x ${number})` }[language];
    expect(await outcome(language, around[language](formula ?? `x = ${number}`))).toContain("1000 digits at most");
  });
});

/** Sixty definitions, each of which uses the one before twice. */
const doubling = (first, step) => `${first}\n${list(60, (at) => step(at + 1, at))}`;
const { fsp, smv, lustre, cubicle, vmt, prism } = around;
const TOO_LARGE = [
  ["fsp", "more than 1,000,000 labels", "P = (a[0..1000000] -> P)."],
  ["fsp", "more than 100,000 processes", doubling("C0 = (a -> C0).", (n, m) => `||C${n} = (C${m} || C${m}).`)],
  [
    "fsp",
    "more than 10,000 characters",
    fsp(
      "F",
      doubling("set S0 = {a}", (n, m) => `set S${n} = {[S${m}].[S${m}]}`),
    ),
  ],
  ["fsp", "more than 1,000,000 parts", fsp("forall [i:1..1000] forall [j:1..2000] rigid(i < j)")],
  [
    "fsp",
    "the asserts have more than",
    doubling("P = (a -> P). assert A0 = a", (n, m) => `assert A${n} = (A${m} && X A${m})`),
  ],
  ["smv", "more than 1,000,000 elements", smv("a", "VAR r : array 0..9999 of array 0..9999 of boolean;")],
  [
    "smv",
    "more than 1,000,000 elements",
    smv(
      "a",
      doubling("DEFINE d0 := x;", (n, m) => `d${n} := [d${m}, d${m}];`),
    ),
  ],
  ["smv", "more than 100,000 instances", smv("a", "VAR r : array 0..100000 of m; MODULE m")],
  [
    "smv",
    "more than 100,000 included modules",
    smv(
      "a",
      doubling("ISA m60 MODULE m0", (n, m) => `MODULE m${n} ISA m${m} ISA m${m}`),
    ),
  ],
  [
    "smv",
    "past 10,000 digits",
    smv(
      "a",
      doubling("DEFINE d0 := 3;", (n, m) => `d${n} := d${m} * d${m};`),
    ),
  ],
  ["lustre", "more than 1,000,000 values", lustre("a", "const c: int^0^1000000^1000000;")],
  [
    "lustre",
    "more than 100,000 parts",
    lustre(
      "a",
      doubling("type T0 = int;", (n, m) => `type T${n} = [T${m}, T${m}];`),
    ),
  ],
  [
    "lustre",
    "more than 100000 calls",
    lustre(
      "F60(a)",
      doubling(
        "node F0(a: bool) returns (b: bool); let b = a; tel",
        (n, m) => `node F${n}(a: bool) returns (b: bool); let b = F${m}(F${m}(a)); tel`,
      ),
    ),
  ],
  [
    "lustre",
    "past 10,000 digits",
    lustre(
      "a",
      doubling("const C0 = 3;", (n, m) => `const C${n} = C${m} * C${m};`),
    ),
  ],
  [
    "cubicle",
    "with its predicates written out",
    cubicle(
      "q60()",
      doubling("predicate q0() { true }", (n, m) => `predicate q${n}() { q${m}() && q${m}() }`),
    ),
  ],
  [
    "vmt",
    "with its functions written out",
    vmt(
      "true",
      doubling("(define-fun f0 ((a Int)) Int (* a a))", (n, m) => `(define-fun f${n} ((a Int)) Int (f${m} (f${m} a)))`),
    ),
  ],
  ["vmt", "more than 4,096 bits", vmt(`(= #x${"f".repeat(100_000)} #x0)`)],
  [
    "vmt",
    "more than 4,096 bits",
    vmt(`(let ((w #b1)) ${"(let ((w (concat w w))) ".repeat(60)} true ${")".repeat(61)}`),
  ],
  ["vmt", "at most 1,000 arguments", vmt(`(distinct ${list(100_000, String)})`)],
  [
    "prism",
    "with its formulas and copies",
    prism(
      "f60 = 0",
      doubling("formula f0 = 0;", (n, m) => `formula f${n} = f${m} + f${m};`),
    ),
  ],
];

test.each(TOO_LARGE)("%s refuses a model that grows too large: %s", async (language, cause, text) => {
  expect(await outcome(language, text)).toContain(cause);
});

test("a PRISM constant with too many digits goes on as a floating-point number", async () => {
  const squares = doubling("const double C0 = 1/3;", (n, m) => `const double C${n} = C${m} * C${m};`);
  expect(await outcome("prism", prism("C60 < 1", squares))).toBe("decided");
});

test("a state table ends where exact fractions have grown too long", async () => {
  const text = "node N() returns (x: real); let x = 1.0 -> pre x * 0.75; check x > 0.0; tel";
  const table = await engine.states(text, {}, { offset: 0, count: 1 });
  expect(table.cutShort).toMatch(/^x has grown past 1,000 digits/);
});

test("a model full of mistakes gets the first 50", async () => {
  const text = smv("a", `VAR ${list(20_000, (at) => `v${at} : boolean;`)} ${list(20_000, (at) => `INIT w${at}`)}`);
  expect((await outcome("smv", text)).split("\n")).toEqual(list(50, (at) => `w${at} is not defined`).split("\n"));
});

test("a text has 16 MiB at most", async () => {
  const model = "P = (a -> P).";
  expect(await outcome("fsp", model.padEnd(16 << 20))).toBe("decided");
  expect(await outcome("fsp", model.padEnd((16 << 20) + 1))).toBe("the model is larger than 16 MiB");
  expect(await outcome("smv", smv("a"), { props: "a".padEnd(17 << 20) })).toBe(
    "the text of props is larger than 16 MiB",
  );
  expect(piecewise(["check", "-"], Buffer.alloc(65 << 20, " ")).stderr).toContain("larger than 16 MiB");
});
