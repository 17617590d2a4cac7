// A timeout ends every method, also inside Z3. How soon is not tested, since that depends on the machine's load.
import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";
import { list } from "./large-models.js";

const engine = createEngine();
afterAll(() => engine.close());

/** Fourteen pigeons in thirteen holes, which Z3 would take years to refute. */
const PIGEONS = list(14, (at) => `P${at}`).split("\n");
const APART = PIGEONS.flatMap((first, at) => PIGEONS.slice(0, at).map((second) => `${first} <> ${second}`));
const housed = (and) => [...APART, ...PIGEONS.flatMap((name) => [`0 < ${name}`, `${name} < 14`])].join(and);

const ENDLESS = {
  fsp: `BIRD(B = 0) = (put[B][1..24] -> done -> STOP). HOLE(H = 0) = (put[0..24][H] -> STOP). property P = STOP + {done}.
    ||BIRDS = (forall [b:0..24] BIRD(b)). ||HOLES = (forall [h:1..24] HOLE(h)). ||S = (BIRDS || HOLES || P).`,
  smv: "MODULE main VAR a : word[40]; b : word[40]; c : word[40]; INVARSPEC TRUE INVARSPEC a * (b + c) = a * b + a * c",
  lustre: `node N(${PIGEONS.join(", ")}: int) returns (o: bool); let o = ${housed(" and ")}; check P0 > 0; check not o; tel`,
  cubicle: `${PIGEONS.map((name) => `var ${name} : int`).join(" ")} array Up[proc] : bool
    unsafe (p) { Up[p] = True } unsafe () { ${housed(" && ")} }`,
  vmt: `${PIGEONS.map((name) => `(declare-fun ${name} () Int)`).join(" ")} (define-fun p () Bool
    (! (not (and (distinct ${PIGEONS.join(" ")}) ${PIGEONS.map((name) => `(< 0 ${name} 14)`).join(" ")})) :invar-property 0))`,
  prism:
    "dtmc module m x : [0..99999]; y : [0..99999]; [] true -> 0.5:(x'=mod(x+1, 99999)) + 0.5:(y'=mod(y+1, 99999)); endmodule",
};

const METHODS = (await engine.languages()).flatMap(({ name, methods }) => methods.map((each) => [name, each.name]));

test.each(METHODS)("%s by %s ends with the cause", async (language, method) => {
  const properties = language === "prism" ? ["P>0 [ F x=1 ]"] : undefined;
  const { results } = await engine.check(ENDLESS[language], { language, method, properties, timeout: 0.3 });
  expect(results.at(-1)).toMatchObject({
    verdict: "unknown",
    reason: expect.stringMatching(/^out of time after 0.3 s/),
  });
});

// Stopping takes the same path as the end of a worker that is late, but waits for the first result.
test.each(["smv", "lustre", "cubicle"])("%s keeps its first result when the second is cut off", async (language) => {
  const stop = new AbortController();
  const watch = { signal: stop.signal, onResult: () => stop.abort() };
  const { results } = await engine.check(ENDLESS[language], { language }, watch);
  expect(results.map(({ verdict }) => verdict)).toEqual([language === "smv" ? "holds" : "violated", "unknown"]);
});

test.each(["auto", "geodesic", "monolithic", "bdd"])(
  "by %s, a hard SMV invariant waits for a quick one",
  async (method) => {
    const stop = new AbortController();
    const text = `${ENDLESS.smv.replace("INVARSPEC TRUE", "d : boolean;")} INVARSPEC d`;
    const watch = { signal: stop.signal, onResult: () => stop.abort() };
    const { results } = await engine.check(text, { language: "smv", method, timeout: 60 }, watch);
    expect(results.map(({ verdict }) => verdict)).toEqual(["unknown", "violated"]);
  },
);

test("PRISM keeps a value whose many paths are cut off", async () => {
  const stop = new AbortController();
  const coin = "dtmc module m x : [0..1]; [] x=0 -> 0.001:(x'=1) + 0.999:true; endmodule";
  const options = { properties: ["P=? [ F x=1 ]"], paths: 1_000_000 };
  const { results } = await engine.check(coin, options, { signal: stop.signal, onResult: () => stop.abort() });
  expect(results[0].value).toBe(1);
  expect(results[0].evidence.paths).toBeUndefined();
});
