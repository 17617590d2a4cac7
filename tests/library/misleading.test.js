// Results that are true and would mislead: each gets a warning at its place, and a sound twin gets none.
import { afterAll, describe, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";

const engine = createEngine();
afterAll(() => engine.close());

/** The warnings, each with the text at its place. */
async function look(text, options) {
  const { results, diagnostics } = await engine.check(text, options);
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  const warnings = diagnostics.filter(({ severity }) => severity === "warning");
  for (const { line, hint } of warnings) expect(line && hint).toBeTruthy();
  const at = ({ line, column, endColumn, source }) =>
    (source ? options.properties[0] : text).split("\n")[line - 1].slice(column - 1, endColumn - 1);
  return { results, warnings: warnings.map((warning) => `${at(warning)}: ${warning.message}`) };
}

describe("FSP", () => {
  test.each([
    ["P = (a -> P). property Q = (a -> Q). ||T = (P).", "(P)", "(P || Q)", /^Q: the property Q is not part of T/],
    ["P = (start -> P). Q = (strat -> Q). ||T = (P || Q).", "strat", "start", /^strat: only Q has the action strat/],
    ["P = (d.isOn -> P). Q = (d.ison -> Q). ||T = (P || Q).", "ison", "isOn2", /^ison: only Q has/],
    ["P = (a -> STOP), STOP = (b -> P).", /STOP/g, "REST", /^STOP: this hides the built-in STOP/],
    ["P = (a[i:0..1] -> b[i:0..1] -> P).", "b[i:0..1]", "b[i]", /^i: i is bound again/],
    ["P = (a -> P). Q = (b -> Q).", /$/, "||T = (P || Q).", /^Q: only Q is checked, without P/],
    ["P = (a[010] -> P).", "010", "10", /^010: a number that starts with 0 is octal, so this is 8/],
  ])("%s", async (text, fault, mend, warning) => {
    expect((await look(text, { language: "fsp" })).warnings).toEqual([expect.stringMatching(warning)]);
    expect((await look(text.replace(fault, mend), { language: "fsp" })).warnings).toEqual([]);
  });

  test("a method that decides safety alone names what it leaves", async () => {
    const text =
      "P = (a -> P). Q = (a -> Q). property S = (a -> S). ||T = (P || Q || S). progress GO = {a} assert A = []a";
    const { warnings } = await look(text, { language: "fsp", method: "lstar" });
    expect(warnings).toEqual(["GO: this method decides safety alone, so it leaves deadlock, GO and A unchecked"]);
  });

  test("minimal says over which actions, where it chose them", async () => {
    const text = "P = (a -> b -> P | c -> P). Q = (a -> c -> b -> Q). property S = (b -> S). ||T = (P || Q || S).";
    const options = { language: "fsp", method: "minimal", refineAlphabet: true, m1: ["P"] };
    const [{ summary, evidence }] = (await engine.check(text, options)).results;
    expect(evidence.assumption).toMatchObject({ minimal: true, minimalOver: evidence.assumption.alphabet });
    expect(summary).toMatch(/, among those over \w/);
  });
});

const SMV = "MODULE main VAR n : 0..3; ASSIGN init(n) := 0; next(n) := (n + 2) mod 4;";
const CUBICLE =
  "var N : int array Up[proc] : bool init (p) { Up[p] = False && N = 0 } unsafe (p) { Up[p] = True && N < 0 }";
const RAISE = "transition raise (p) requires { N = 0 } { Up[p] := True }";
const VMT = `(declare-fun x () Int) (define-fun .x () Int (! x :next y)) (define-fun i () Bool (! (= x 0) :init true))
(define-fun t () Bool (! (= y (+ x 1)) :trans true))`;
const claim = (formula) => `${VMT}\n(define-fun p () Bool (! ${formula} :invar-property 0))`;
const PRISM = "dtmc module m s : [0..3]; [] s < 2 -> (s'=s+1); endmodule";
const IDLE = "one part of it is never true";
const STUCK = "no run can go on";

describe("vacuous results", () => {
  test.each([
    ["fsp", "P = (a -> b -> P)+{c}. assert A = [](c -> X b)", "(c", "(a", IDLE],
    ["fsp", "P = (a[0] -> b -> P)+{a[1..2]}. assert A = forall[i:1..2] [](a[i] -> <>b)", "i:1", "i:0", IDLE],
    ["fsp", "P = (a -> b -> P)+{c}. progress G = if {c} then {b}", "if {c}", "if {a}", IDLE],
    ["fsp", "P = (when (0) a -> P)+{a, b}. assert A = []!b", "(0)", "(1)", STUCK],
    [
      "fsp",
      "P = (a -> P)+{b}. property S = (b -> S). ||T = (P || S).",
      "+{b}",
      "",
      "no action of a property ever happens",
    ],
    ["smv", `${SMV} INVARSPEC n = 1 -> n > 1`, "n = 1", "n = 2", IDLE],
    ["smv", `${SMV} CTLSPEC AG (n = 1 -> AX n = 0) & AG (n = 3 -> AX n = 0)`, "n = 3", "n = 2", IDLE],
    ["smv", `${SMV} LTLSPEC (F G n = 0) -> G F n = 2`, "F G", "G F", IDLE],
    ["smv", `${SMV} INIT n = 1 INVARSPEC n != 3`, "n = 1", "n = 0", "no run exists"],
    ["smv", `${SMV} TRANS n = 1 INVARSPEC n != 3`, "n = 1", "n != 1", STUCK],
    ["smv", `${SMV} FAIRNESS n = 1 LTLSPEC G F n = 2`, "n = 1", "n = 0", "there is no fair path"],
    ["cubicle", `${CUBICLE} ${RAISE.replace("Up[p] := True", "N := 1")}`, "N := 1", "Up[p] := True", IDLE],
    ["cubicle", `${CUBICLE} ${RAISE.replace("N = 0", "N = 1")}`, "N = 1", "N = 0", STUCK],
    ["cubicle", `${CUBICLE.replace("N = 0", "N = 0 && N = 1")} ${RAISE}`, " && N = 1", "", "no run exists"],
    ["vmt", claim("(=> (< x 0) (< x 7))"), "(< x 0)", "(< x 5)", IDLE],
    ["vmt", `${claim("(>= x 0)")} (assert (< x 3))`, "(< x 3)", "(< 0 3)", STUCK],
    ["vmt", `${claim("(>= x 0)")} (assert (> x 3))`, "(> x 3)", "(> 4 3)", "no run exists"],
  ])("%s: %s", async (language, text, fault, mend, because) => {
    const { results, warnings } = await look(text, { language });
    const summaries = results
      .filter(({ vacuous }) => vacuous)
      .map(({ summary }) => summary.split(", but only because ")[1]);
    expect(summaries).toEqual([because]);
    expect(warnings).not.toEqual([]);
    const mended = await look(text.replace(fault, mend), { language });
    expect(mended.results.filter(({ vacuous }) => vacuous)).toEqual([]);
    expect(mended.results.at(-1).verdict).toBe("holds");
  });

  test.each(["P>=1 [ G (s=3 => s>0) ]", "filter(forall, s=3 => P>=1 [ F s=2 ])", "filter(forall, s>0, s=3)"])(
    "prism: %s",
    async (property) => {
      const { results, warnings } = await look(PRISM, { language: "prism", properties: [property] });
      expect(results[0]).toMatchObject({ verdict: "holds", vacuous: true });
      expect(warnings).toEqual([expect.stringMatching(/^s=3: this is never true/)]);
      const mended = await look(PRISM, { language: "prism", properties: [property.replace("s=3", "s=1")] });
      expect(mended.warnings).toEqual([]);
    },
  );
});

test("commands of one module that overlap get a warning in a DTMC only", async () => {
  const text = "module m s : [0..2];\n[] s=0 -> (s'=1);\n[] s<2 -> (s'=2);\nendmodule";
  const options = { language: "prism", properties: ["P=? [ F s=1 ]"] };
  expect((await look(`dtmc ${text}`, options)).warnings).toEqual([
    expect.stringMatching(/line 2 are both enabled in the state \(s=0\)/),
  ]);
  expect((await look(`ctmc ${text}`, options)).warnings).toEqual([]);
});

describe("Cubicle's invariant declarations", () => {
  const text = (declared) => `array In[proc] : bool var Lock : bool init (p) { In[p] = False && Lock = False }
    invariant (p) { In[p] = True && Lock = ${declared} } unsafe (p q) { In[p] = True && In[q] = True }
    transition enter (p) requires { Lock = False } { In[p] := True; Lock := True }`;

  test("one that is proved is no assumption", async () => {
    const { results, warnings } = await look(text("False"), { language: "cubicle" });
    expect(results[0]).toMatchObject({ summary: "safety holds for every number of processes", certified: true });
    expect(warnings).toEqual([]);
  });

  test("a proof that rests on a false one is not certified", async () => {
    const unlocked = text("True").replace("requires { Lock = False }", "");
    expect((await look(unlocked, { language: "cubicle" })).warnings).toEqual([expect.stringMatching(/is false after/)]);
    const { results, warnings } = await look(unlocked.replace(" && Lock = True", ""), { language: "cubicle" });
    expect(results[0]).toMatchObject({ verdict: "holds", certified: false, vacuous: true, evidence: { assumed: 1 } });
    expect(warnings[0]).toMatch(/^invariant .*: this invariant is false after 1 step/);
  });
});

describe("a property that never ends does not hide one behind it", () => {
  const COUNTER = "VAR n : unsigned word[48]; ASSIGN init(n) := 0ud48_0; next(n) := n + 0ud48_1;";
  const nested = (depth) => `${"X ".repeat(depth)}a`;
  test.each([
    [
      "cubicle",
      "var N : int init () { N = 0 } unsafe () { N = 9 } unsafe () { N = 4 } transition two () { N := N + 4 }",
    ],
    ["smv", `MODULE main ${COUNTER} INVARSPEC n != 0uh48_ffffffffffff LTLSPEC G n != 0ud48_2`],
    ["smv", `MODULE main ${COUNTER} CTLSPEC AG EF n = 0ud48_0 INVARSPEC n != 0ud48_2`],
    ["fsp", `P = (a -> P | b -> P). assert HARD = [](a || ${nested(40)}) assert EASY = []a`],
    ["vmt", `${claim("(not (= x 1000000000))")} (define-fun q () Bool (! (< x 2) :invar-property 1))`],
    [
      "prism",
      "dtmc module m on : bool; [] true -> (on'=!on); endmodule rewards on : 1; endrewards",
      { properties: ["R=? [ C<=100000000000 ]", "P<0.5 [ F true ]"] },
    ],
  ])("%s: %s", async (language, text, options) => {
    const stop = new AbortController();
    const onResult = ({ verdict }) => verdict === "violated" && stop.abort();
    const { results } = await engine.check(
      text,
      { language, timeout: 60, ...options },
      { signal: stop.signal, onResult },
    );
    expect(results.slice(-2).map(({ verdict }) => verdict)).toEqual(["unknown", "violated"]);
  });
});
