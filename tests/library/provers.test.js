// The provers that only some models reach.
import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";
import { vault } from "../../examples/slicing/protocols.js";
import { seeded } from "./random-lustre.js";

const engine = createEngine();
afterAll(() => engine.close());

const first = async (text, language) => (await engine.check(text, { language, timeout: 60 })).results[0];

test("a deep overflow of a machine integer is found by a shortest run", async () => {
  const text = `node N() returns (n: int); let n = 0 -> pre n + 10000019; check true -> (uint32 n) > pre (uint32 n); tel`;
  const { verdict, trace } = await first(text, "lustre");
  expect([verdict, trace.states.length - 1]).toEqual(["violated", Math.ceil(2 ** 32 / 10000019)]);
});

test("a claim holds where all runs end before it would fail", async () => {
  const text = `node N(x: int) returns (n, t: int); let t = 0 -> pre t + 1; n = 0 -> pre n + (if x > 0 then pre t else 1);
    assert t <> 7; check n * n < 400; tel`;
  expect(await first(text, "lustre")).toMatchObject({ verdict: "holds", certified: true, vacuous: true });
});

test("a conclusion that holds without its premise is guessed, so the claim need not wait for Spacer", async () => {
  const text = `node N(asked: bool; moved: int) returns (here, there: int); let
    here = 10 -> pre here - moved; there = 5 -> pre there + moved; check asked => here + there = 15; tel`;
  const { verdict, certified, evidence } = await first(text, "lustre");
  expect([verdict, certified]).toEqual(["holds", true]);
  expect(evidence.proof).toMatch(/induction|SAT provers/);
});

test("on random counters modulo m, proofs and shortest runs agree with a search of the residues", async () => {
  const proofs = new Set();
  for (let seed = 0; seed < 12; seed++) {
    const random = seeded(seed + 100);
    const [factor, one, other, bad] = [
      1 + 2 * random.below(4),
      4 * random.below(16),
      2 * random.below(32),
      random.below(64),
    ];
    const depths = new Map([[0, 0]]);
    for (const [value, depth] of depths) {
      for (const next of [one, other].map((step) => (value * factor + step) % 256))
        if (!depths.has(next)) depths.set(next, depth + 1);
    }
    const wide = random.below(2) === 0 ? "x > 0" : "c";
    const text = `node N(c: bool; x: int) returns (n: uint8); let
      n = (uint8 0) -> pre n * (uint8 ${factor}) + (if ${wide} then (uint8 ${one}) else (uint8 ${other}));
      check n <> (uint8 ${bad}); tel`;
    const { verdict, trace, certified, evidence } = await first(text, "lustre");
    expect([verdict, trace && trace.states.length - 1, certified], text).toEqual([
      depths.has(bad) ? "violated" : "holds",
      depths.get(bad),
      true,
    ]);
    proofs.add(evidence.proof);
  }
  expect([...proofs]).toContainEqual(expect.stringContaining("our SAT provers"));
});

const relation = (name, sorts) => {
  const bound = sorts.map((sort, at) => `(v${at} ${sort})`).join(" ");
  const place = (suffix) => `(${name}${suffix} ${sorts.map((_, at) => `v${at}`).join(" ")})`;
  const declaration = `(declare-fun ${name} (${sorts.join(" ")}) Bool) (define-fun .${name} (${bound}) Bool (! ${place("")} :next ${name}2))
    (define-fun no-${name} () Bool (! (forall (${bound}) (not ${place("")})) :init true))`;
  const adding = (...values) =>
    `(forall (${bound}) (= ${place("2")} (or ${place("")} (and ${values.map((value, at) => `(= v${at} ${value})`).join(" ")}))))`;
  return { declaration, adding };
};

test("an invariant for every size is inferred from a small instance, and a bug is found without the axiom", async () => {
  const [votes, won] = [relation("votes", ["voter", "name"]), relation("won", ["name"])];
  const axiom = "(assert (forall ((p jury) (q jury)) (exists ((v voter)) (and (sits v p) (sits v q)))))";
  const text = `(declare-sort voter 0) (declare-sort jury 0) (declare-sort name 0) (declare-fun sits (voter jury) Bool)
    ${axiom} ${votes.declaration} ${won.declaration}
    (declare-fun backs (jury name) Bool) (define-fun .backs ((j jury) (n name)) Bool (! (backs j n) :next backs2))
    (define-fun all () Bool (! (forall ((j jury) (n name)) (= (backs j n) (forall ((v voter)) (=> (sits v j) (votes v n))))) :definition backs))
    (define-fun vote () Bool (! (exists ((v voter) (n name)) (and (forall ((m name)) (not (votes v m))) ${votes.adding("v", "n")})) :action vote))
    (define-fun win () Bool (! (exists ((j jury) (n name)) (and (backs j n) ${won.adding("n")})) :action win))
    (define-fun one () Bool (! (forall ((m name) (n name)) (=> (and (won m) (won n)) (= m n))) :invar-property 0))`;
  const proved = await first(text, "vmt");
  expect(proved).toMatchObject({ verdict: "holds", certified: true });
  expect(proved.evidence.invariant).toContain("other_jury");
  expect(await first(text.replace(axiom, ""), "vmt")).toMatchObject({ verdict: "violated", certified: true });
});

test.each(["Bool", "Int"])(
  "each sort of an instance gets the size that its axioms ask for, beside a %s",
  async (sort) => {
    const listed = (name, count) => {
      const members = Array.from({ length: count }, (_, at) => `${name}${at}`);
      return `(declare-sort ${name} 0) ${members.map((member) => `(declare-const ${member} ${name}) (define-fun .${member} () ${name} (! ${member} :rigid true))`).join(" ")}
      (assert (and (distinct ${members.join(" ")}) (forall ((e ${name})) (or ${members.map((member) => `(= e ${member})`).join(" ")}))))`;
    };
    const text = `${listed("hand", 2)} ${listed("finger", 5)} (declare-const up finger) (declare-const x ${sort})
    (define-fun .up () finger (! up :next up2)) (define-fun .x () ${sort} (! x :next x2))
    (define-fun start () Bool (! (= up finger0) :init true)) (define-fun step () Bool (! (and (= up2 finger4) (= x2 x)) :trans true))
    (define-fun low () Bool (! (distinct up finger4) :invar-property 0))`;
    const { verdict, trace } = await first(text, "vmt");
    expect([verdict, trace.lanes.length]).toEqual(["violated", 7]);
  },
);

test("invariants that need the whole SMV model share the reachable states of CTL, and stay certified", async () => {
  const text = `MODULE main VAR a : 0..7; b : 0..7; ASSIGN init(a) := 0; init(b) := 7; next(a) := (8 - b) mod 8; next(b) := (14 - a) mod 8;
    INVARSPEC a + b = 7 INVARSPEC next(a) != a INVARSPEC a < 5 INVARSPEC next(b) < b SPEC AG EF a = 0`;
  const { results } = await engine.check(text, { language: "smv" });
  const shared = { verdict: "holds", certified: true, evidence: { prover: "BDDs" } };
  expect(results).toMatchObject([
    shared,
    shared,
    { verdict: "violated" },
    { verdict: "violated" },
    { verdict: "holds" },
  ]);
  expect(results.slice(2, 4).map(({ trace }) => trace.states.length - 1)).toEqual([5, 8]);
});

test("hard properties of a Cubicle file are proved together, but never beside a false one", async () => {
  const resultsWith = async (unsafe) => {
    const text = vault(7).replace(/^unsafe.*/m, `$&\nunsafe (p q r) { Place[p] = Inside && ${unsafe} }`);
    return (await engine.check(text, { language: "cubicle", method: "monolithic", timeout: 100 })).results;
  };
  const both = await resultsWith("Place[q] = Inside && Key[r] = False");
  expect(both).toMatchObject(Array(2).fill({ verdict: "holds", certified: true }));
  expect(both.map(({ evidence }) => evidence.rounds[0].sentence)).toEqual(
    Array(2).fill("Check the whole system, for safety 1 and safety 2 together."),
  );
  const mixed = await resultsWith("Place[q] = Outside && Key[r] = False");
  expect(mixed.map(({ verdict }) => verdict)).toEqual(["holds", "violated"]);
});
