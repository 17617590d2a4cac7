import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";
import { condition, explore, randomModel } from "./reference/random-smv.js";
import { seeded } from "./reference/random.js";
import { formulaText, holdsCtl, holdsLtl, randomFormula } from "./reference/temporal.js";

const engine = createEngine();
afterAll(() => engine.close());

const ROUNDS = Number(process.env.PIECEWISE_ROUNDS ?? 150);

function randomInvariant(random, model) {
  const variable = random.pick(model.variables);
  const sources = [variable, random.pick(model.variables)].map((each) => [each, "now"]);
  if (random.chance(20)) sources.push([variable, "next"], ...(model.hasInput ? ["input"] : []));
  const [first, second] = [0, 1].map(() => condition(random, sources));
  const text = `${first.text} | ${second.text}`;
  return { text, holds: (at) => first.holds(at) || second.holds(at), onSteps: /next|key/.test(text) };
}

/** The steps of a shortest counterexample, if there is one. */
function shortest({ holds, onSteps }, { nodes }) {
  const breaks = (node) => (onSteps ? node.next.some(({ now }) => !holds({ ...node, next: now })) : !holds(node));
  const first = nodes.find(breaks);
  return first && first.depth + (onSteps ? 1 : 0);
}

test("every method agrees with explicit enumeration on invariants", { timeout: 600_000 }, async () => {
  const seen = { holds: 0, violated: 0, spurious: 0 };
  for (let seed = 0; seed < ROUNDS; seed++) {
    const random = seeded(seed);
    const model = randomModel(random, 3, 6);
    const invariants = random.some(5, 5, () => randomInvariant(random, model));
    const text = model.text + invariants.map((each) => `INVARSPEC ${each.text}\n`).join("");
    const graph = explore(model);
    const expected = invariants
      .map((each) => shortest(each, graph))
      .map((steps) => ({ verdict: steps === undefined ? "holds" : "violated", steps, certified: true }));
    for (const method of ["geodesic", "monolithic", "bdd"]) {
      const { results } = await engine.check(text, { language: "smv", method });
      const found = results.map(({ verdict, trace, certified }) => ({
        verdict,
        steps: trace && trace.states.length - 1,
        certified,
      }));
      expect(found, `${method} on\n${text}`).toEqual(expected);
      seen.spurious += results.filter(({ evidence }) => evidence.rounds?.length > 1).length;
    }
    expected.forEach(({ verdict }) => seen[verdict]++);
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(ROUNDS / 10);
});

test("CTL and LTL agree with a naive explicit checker", { timeout: 600_000 }, async () => {
  const seen = { holds: 0, violated: 0 };
  for (let seed = 0; seed < ROUNDS; seed++) {
    const random = seeded(seed);
    const model = randomModel(random, 2, 3);
    const graph = explore(model);
    const ofState = model.variables.map((variable) => [variable, "now"]);
    const formulas = (operators, sources) =>
      random.some(5, 5, () =>
        randomFormula(random, 1 + random.below(4), operators, () => ({ op: "atom", ...condition(random, sources) })),
      );
    const branching = formulas(["EX", "AX", "EF", "AF", "EG", "AG", "EU", "AU"], ofState);
    const linear = formulas([..."XFGUVXFGUYZOHST"], [...ofState, ...(model.hasInput ? ["input"] : [])]);
    const specify = (keyword, list) => list.map((formula) => `${keyword} ${formulaText(formula)}\n`).join("");
    const text = model.text + specify("CTLSPEC", branching) + specify("LTLSPEC", linear);
    const truths = [...branching.map((each) => holdsCtl(each, graph)), ...linear.map((each) => holdsLtl(each, graph))];
    const expected = truths.map((holds) => (holds ? "holds" : "violated"));
    for (const method of ["auto", "bdd"]) {
      const report = await engine.check(text, { language: "smv", method });
      expect(
        report.results.map(({ verdict }) => verdict),
        `${method} on\n${text}`,
      ).toEqual(expected);
      if (method === "bdd") expect(report.model.states ?? 0).toBe(graph.states);
    }
    expected.forEach((verdict) => seen[verdict]++);
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(ROUNDS);
});

test("the state table has the reachable states, and marks the dead ends", async () => {
  for (let seed = 0; seed < ROUNDS / 3; seed++) {
    const model = randomModel(seeded(seed), 2, 4);
    const { nodes, states } = explore(model);
    const moving = new Set(nodes.filter(({ next }) => next.length > 0).map(({ state }) => state));
    const { rows } = await engine.states(model.text, { language: "smv" }, { offset: 0, count: 100 });
    expect(rows, model.text).toHaveLength(states);
    expect(
      rows.filter(({ mark }) => mark === "deadlock"),
      model.text,
    ).toHaveLength(states - moving.size);
  }
});
