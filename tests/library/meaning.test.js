// Corners in which a language means what its established tool says, and not what one might guess.
import { afterAll, describe, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";

const engine = createEngine();
afterAll(() => engine.close());

async function verdicts(text, options, kind) {
  const { results, diagnostics } = await engine.check(text, options);
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return results.filter((result) => !kind || result.kind === kind).map(({ verdict, value }) => verdict ?? value);
}

const errorOf = async (text, options) => (await engine.check(text, options)).diagnostics[0];

describe("FSP", () => {
  const fsp = { language: "fsp" };

  test.each([
    ["a hidden step has a position", "P = (a -> h -> b -> P)\\{h}. assert A = [](a -> X b)", "violated"],
    ["at which no action is true", "P = (a -> h -> b -> P)\\{h}. assert A = [](a -> X(!{a, b} && X b))", "holds"],
    [
      "minimal hides nothing from an assert",
      "P = (a -> P | h -> P). minimal ||T = P\\{h}. assert A = []!h",
      "violated",
    ],
    ["nor does deterministic", "P = (a -> h -> P). deterministic ||T = P@{a}. assert A = []<>h", "holds"],
    ["octal and hexadecimal", "P = (a[017] -> b[0x1F] -> P). assert A = (a[15] && X b[31])", "holds"],
    ["a negative rigid is false", "P = (a -> P). assert A = rigid(-2)", "violated"],
    ["so is a negative initially", "P = (a -> P)+{b, c}. fluent ON = <b, c> initially -1 assert A = !ON", "holds"],
    ["a default means the constant", "const K = 5 P(K=1, L=K) = (a[L] -> P). assert A = a[5]", "holds"],
    ["or else the earlier parameter", "P(K=1, L=K) = (a[L] -> P). assert A = a[1]", "holds"],
  ])("%s", async (_, text, verdict) => {
    expect(await verdicts(text, fsp, "ltl")).toEqual([verdict]);
  });

  test("an octal number has no 8", async () => {
    expect(await errorOf("P = (a[08] -> P).", fsp)).toMatchObject({
      severity: "error",
      column: 8,
      hint: "leave out the 0",
    });
  });

  test("DEFAULT composes all processes, and is the default where one is a property", async () => {
    const two = "EAST = (go -> wait -> EAST). WEST = (wait -> go -> WEST).";
    expect((await engine.check(two, fsp)).model.target).toBe("WEST");
    expect(await verdicts(two, { ...fsp, target: "DEFAULT" }, "deadlock")).toEqual(["violated"]);
    expect((await engine.outline(two, fsp)).targets).toEqual(["EAST", "WEST", "DEFAULT"]);
    const guarded = "property CALM = (wait -> go -> CALM). EAST = (go -> wait -> EAST).";
    expect((await engine.check(guarded, fsp)).model.target).toBe("DEFAULT");
    expect(await verdicts(guarded, fsp, "safety")).toEqual(["violated"]);
    expect(await verdicts(`${two} DEFAULT = (x -> DEFAULT).`, { ...fsp, target: "DEFAULT" }, "deadlock")).toEqual([
      "holds",
    ]);
  });
});

describe("SMV", () => {
  test("a minus binds tighter than ::", async () => {
    const text = "MODULE main VAR a : unsigned word[3]; ASSIGN a := 0ud3_2; INVARSPEC -a :: a = 0ub6_110010";
    expect(await verdicts(text, { language: "smv" })).toEqual(["holds"]);
  });

  test("compassion binds LTL and not CTL", async () => {
    const text = "MODULE main VAR x : 0..2; COMPASSION (x != 2, x = 2) CTLSPEC AF x = 2 LTLSPEC F x = 2";
    expect(await verdicts(text, { language: "smv" })).toEqual(["violated", "holds"]);
  });
});

describe("PRISM", () => {
  const value = async (text, property) =>
    (await verdicts(`dtmc ${text}`, { language: "prism", properties: [property] }))[0];

  test.each([
    ["n*0.1 = 0.3", 3],
    ["n*0.7 >= 2.1", 3],
    ["floor(n*0.29*100) = 87", 3],
    ["ceil(n*0.1*10) = 3", 3],
    ["n*0.1 - 0.3 = 0", 3],
  ])("%s first holds at n = %i", async (condition, first) => {
    const text = `module m n : [0..9]; [] n < 9 & !(${condition}) -> (n'=n+1); endmodule`;
    expect(await value(text, `P=? [ F G n=${first} ]`)).toBe(1);
  });

  test("a tiny difference is a branch, and an exact zero is none", async () => {
    const text = (weight) =>
      `module m k : [1..2]; s : [0..2]; [] s=0 -> ${weight} : (s'=1) + 1-(${weight}) : (s'=2); endmodule`;
    expect(await value(text("1-(1-k*1e-20)"), "P>0 [ F s=1 ]")).toBe("holds");
    expect(await value(text("1-k*0.7-k*0.2-k*0.1"), "P>0 [ F s=1 ]")).toBe("violated");
  });

  test("a copy of a module renames functions, and refuses to rename a formula", async () => {
    const text = "formula two = 2; module a x : [0..3]; [] x=0 -> (x'=floor(1.5)); endmodule";
    expect(await value(`${text} module b = a [x=y, floor=ceil] endmodule`, "P=? [ F x=1 & y=2 ]")).toBe(1);
    const refusal = await errorOf(`dtmc ${text} module b = a [x=y, two=three] endmodule`, { language: "prism" });
    expect(refusal.message).toMatch(/^a formula cannot be part of a renaming/);
  });
});

describe("Cubicle and VMT", () => {
  const cubicle = { language: "cubicle" };
  const LAMPS = "array Lit[proc] : bool var Done : bool init (p) { Lit[p] = True && Done = False }";
  const INVERT = "Lit[j] := case | Lit[j] = True : False | _ : True";

  test.each(["auto", "slicing"])("a rule that negates an array does so once, under %s", async (method) => {
    const rule = `transition invert () requires { Done = False } { ${INVERT}; Done := True }`;
    const unsafes = "unsafe (p) { Lit[p] = False } unsafe (p) { Lit[p] = False && Done = False }";
    expect(await verdicts(`${LAMPS} ${unsafes} ${rule}`, { ...cubicle, method })).toEqual(["violated", "holds"]);
  });

  test("a predicate's name means its last definition before the use", async () => {
    const text = `${LAMPS} predicate bad(p) { Lit[p] = False } unsafe (p) { bad(p) }
      predicate bad(p) { bad(p) || Done = True } unsafe (p) { bad(p) } transition finish () { Done := True }`;
    expect(await verdicts(text, cubicle)).toEqual(["holds", "violated"]);
  });

  test("number_procs is the most processes, and those that the model names are there", async () => {
    const alone = "transition finish (p) requires { forall_other q. Lit[q] = False } { Done := True }";
    const text = `number_procs 3 ${LAMPS} unsafe () { Done = True } ${alone}`;
    expect((await engine.check(text, cubicle)).results[0].trace.lanes).toEqual(["#1"]);
    const { results } = await engine.check(`${text} transition touch () { Lit[#2] := True }`, cubicle);
    expect(results[0]).toMatchObject({ summary: "safety holds for 2 to 3 processes", certified: true });
  });

  test.each([
    ["(or true (= y 1))", "violated"],
    ["(let ((same (= y y))) same)", "violated"],
    ["(anything 3)", "violated"],
    ["(let ((y 1)) (= y 1))", "holds"],
  ])("an action frees the next variables that its text names: %s", async (action, verdict) => {
    const text = `(declare-fun x () Int) (define-fun .x () Int (! x :next y))
      (define-fun anything ((n Int)) Bool (< (* 0 y) n)) (define-fun i () Bool (! (= x 0) :init true))
      (define-fun a () Bool (! ${action} :action a)) (define-fun p () Bool (! (= x 0) :invar-property 0))`;
    expect(await verdicts(text, { language: "vmt" })).toEqual([verdict]);
  });
});
