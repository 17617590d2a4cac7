import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";
import { loopLine, parcelBelt } from "../../examples/stepwise/families.js";
import { seeded } from "./reference/random.js";
import { example } from "./support.js";

const engine = createEngine();
afterAll(() => engine.close());

const verdicts = ({ results }) => results.map(({ verdict }) => verdict);

/** Up to three local states, with choices that are not deterministic, and now and then END, STOP or ERROR. */
function randomProcess({ below, chance, pick, some }, name, actions, ends) {
  const size = 1 + below(3);
  const target = () =>
    chance(ends ? 25 : 4) ? pick(ends ? ["END", "END", "STOP"] : ["STOP", "ERROR"]) : `Q${below(size)}`;
  const locals = some(
    size,
    size,
    (at) => `Q${at} = (${some(1, 3, () => `${pick(actions)} -> ${target()}`).join(" | ")})`,
  );
  return `${name} = Q0, ${locals.join(", ")}${chance(20) ? ` \\ {${pick(actions)}}` : ""}.`;
}

function randomSystem(random) {
  const { chance, pick, some } = random;
  const actions = [..."abcdefgh"];
  const allEnd = chance(25);
  const processes = some(3, 6, (at) =>
    randomProcess(
      random,
      `P${at}`,
      some(2, 3, () => pick(actions)),
      allEnd || chance(5),
    ),
  );
  const [first, second, ...others] = processes.map((_, at) => `P${at}`);
  const [x, y] = [pick([..."abcd"]), pick([..."efgh"])];
  const members = [
    ...others,
    pick(["INNER", "INNER", "INNER || two:INNER", "INNER/{a/b}"]),
    ...(chance(50) ? ["TURNS"] : []),
  ];
  const progress = `progress ONE = {${x}} progress SOME = {${y}, ${pick(actions)}} progress IF = if {${x}} then {${y}}`;
  return `${processes.join("\n")}
    property TURNS = (${x} -> ${y} -> TURNS).
    ||INNER = (${first} || ${second})${chance(60) ? ` \\ {${pick(actions)}, ${pick(actions)}}` : ""}.
    ||ALL = (${members.join(" || ")}).
    ${chance(50) ? progress : ""}`;
}

test("on random systems, stepwise and the recursive learner agree with the whole product", async () => {
  const seen = {};
  for (let seed = 0; seed < 600; seed++) {
    const text = randomSystem(seeded(seed));
    const check = async (method) => (await engine.check(text, { method, target: "ALL" })).results;
    const whole = await check("monolithic");
    const expected = whole.map(({ kind, verdict }) => ({ kind, verdict, certified: verdict === "violated" }));
    expect(await check("stepwise"), text).toMatchObject(expected);
    expect(await check("lstar-recursive"), text).toMatchObject([{ verdict: whole[1].verdict, certified: true }]);
    for (const { kind, verdict } of whole) seen[`${kind} ${verdict}`] = (seen[`${kind} ${verdict}`] ?? 0) + 1;
  }
  expect(Object.keys(seen)).toHaveLength(7);
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
}, 300_000);

test.each([
  ["runs on unseen", "P = (meet -> SPIN), SPIN = (spin -> SPIN).", "holds"],
  ["is stuck", "P = (meet -> spin -> STOP).", "violated"],
  ["may do either", "P = (meet -> SPIN), SPIN = (spin -> SPIN | spin -> STOP).", "violated"],
])("a process that %s after its hidden steps is told from the others", async (_, process, verdict) => {
  const { results } = await engine.check(`${process} Q = (meet -> STOP). ||S = (P || Q).`, { method: "stepwise" });
  expect(results[0].verdict).toBe(verdict);
});

test("auto keeps the counts and shortest traces of a small model", async () => {
  const report = await engine.check(loopLine(6).replace("n < Trains", "n < 1"));
  expect(report.model.states).toBeGreaterThan(0);
  expect(report.results[1]).toMatchObject({ verdict: "violated", method: "monolithic" });
  expect(report.results[1].evidence.shortest).toBeUndefined();
});

test.each([
  ["a loop", loopLine(40)],
  ["a nested composite that hides its inside", parcelBelt(40)],
  ["processes that share nothing", example("assumption/two-sites.lts")],
])("auto decides %s, whose product is out of reach", async (_, text) => {
  const { results } = await engine.check(text);
  expect(results).toMatchObject(results.map(() => ({ verdict: "holds", method: "stepwise" })));
  expect(results[0].summary).toMatch(/used all \d+ processes/);
});

test.each(["stepwise", "lstar-recursive"])("%s lifts a long counterexample to the whole system", async (method) => {
  const { results } = await engine.check(parcelBelt(30).replace("n < N", "n < N-1"), { method });
  const { certified, summary, trace, evidence } = results.find(({ kind }) => kind === "safety");
  expect({ certified, shortest: evidence.shortest }).toEqual({ certified: true, shortest: false });
  expect(summary).toContain("a shorter run may exist");
  expect(trace.states.filter(({ action }) => action === "load")).toHaveLength(30);
  expect(trace.states[2]).toMatchObject({ action: "s.1.scan", hidden: true });
});

test("How shows the tree, with each size before and after", async () => {
  const { evidence } = (await engine.check(parcelBelt(2), { method: "stepwise" })).results[0];
  expect(evidence.figures[0].nodes.map(({ label }) => label)).toEqual([
    "s.1:SORTER\n3 → 2 states",
    "s.2:SORTER\n3 → 2 states",
    "ROOM\n3 states",
    "part 1\n4 → 3 states",
    "part 2\n3 → 1 state",
  ]);
  expect(evidence.mostStates).toBe((await engine.check(parcelBelt(2))).model.states);
});

test("the recursive learner takes only the processes that it needs", async () => {
  const [result] = (await engine.check(example("assumption/two-sites.lts"), { method: "lstar-recursive" })).results;
  expect(result.evidence.chain.flatMap(({ processes }) => processes).toSorted()).toEqual([
    "CLERK",
    "IN_TURN",
    "PACKER",
  ]);
  expect(result.summary).toContain("3 of 19 processes");
});

test("stepwise says what it cannot decide", async () => {
  const withAssert = await engine.check(`${parcelBelt(3)} assert BUSY = []<> load`, { method: "stepwise" });
  expect(verdicts(withAssert)).toEqual(["holds", "holds", "holds", "unknown"]);
  const withPriority = await engine.check(`${parcelBelt(3)} ||EAGER = DEPOT << {load}.`, { method: "stepwise" });
  expect(withPriority.results[0].reason).toContain("priority");
});

test("the gallery has the generators' texts", () => {
  expect([example("stepwise/parcel-belt.lts"), example("stepwise/loop-line.lts")]).toEqual([
    parcelBelt(4),
    loopLine(40),
  ]);
});
