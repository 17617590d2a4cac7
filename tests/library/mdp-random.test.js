import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";
import { allSchedulers, bestOverHistories, mdpText, MEMORYLESS, randomMdp } from "./reference/mdp.js";
import { seeded } from "./reference/random.js";

const engine = createEngine();
afterAll(() => engine.close());

const AIMS = ["min", "max"];
const check = async (text, properties, more) =>
  (await engine.check(text, { language: "prism", properties, ...more })).results;
const near = (value) => (value === Infinity ? "Infinity" : expect.closeTo(value, 6));

function picksOf(states, { entries }) {
  return states.map((_, s) => entries.find(({ values }) => values.s === String(s))?.choice ?? 0);
}

test("values are the best of all schedulers, and the scheduler that is given gets them", async () => {
  const seen = { infinite: 0, fraction: 0, collapsed: 0 };
  for (let seed = 0; seed < 70; seed++) {
    const states = randomMdp(seeded(seed));
    for (const { query, aim: only, value } of MEMORYLESS) {
      const values = allSchedulers(states).map((picks) => value(states, picks));
      for (const aim of only ? [only] : AIMS) {
        const property = query.replace("#", `${aim}=?`);
        const [result] = await check(mdpText(states), [property]);
        const best = Math[aim](...values);
        expect(result, `seed ${seed}: ${property}`).toMatchObject({ value: near(best) });
        expect(Boolean(result.certified)).toBe(!query.includes("S"));
        const { scheduler, rounds } = result.evidence;
        if (!scheduler.starts)
          expect(near(value(states, picksOf(states, scheduler))), `seed ${seed}: ${property}`).toEqual(result.value);
        seen.infinite += best === Infinity;
        seen.fraction += result.evidence.exact?.includes("/") ?? 0;
        seen.collapsed += query.startsWith("R") && rounds.some(({ sentence }) => sentence.includes("collapsed"));
      }
    }
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(3);
}, 120_000);

/** Whether the path can be cut into phases, each with its label, its most steps and its greatest reward. */
function canCut(path, [phase, ...later], from = 0) {
  if (!phase) return true;
  for (let to = from; to <= from + phase.steps && path[to].earned - path[from].earned <= phase.reward; to++) {
    if (phase.ends(path[to]) && canCut(path, later, to)) return true;
    if (!phase.stays(path[to])) return false;
  }
  return false;
}

const PHASES = [
  { stays: ({ a }) => a, ends: ({ b }) => !b, steps: 2, reward: 3 },
  { stays: ({ b }) => !b, ends: ({ b }) => b, steps: 2, reward: 2 },
];
const BOUNDED = [
  ['P# [ "a" U^{steps<=2, rew{"r"}<=3} !"b" U^{steps<=2, rew{"r"}<=2} "b" ]', (path) => Number(canCut(path, PHASES))],
  ['P# [ F[2,4] "b" ]', (path) => Number(path.slice(2).some(({ b }) => b))],
  ['P# [ G<=3 "a" ]', (path) => Number(path.slice(0, 4).every(({ a }) => a))],
  ['P# [ (F<=4 "b") & (X !"b") ]', (path) => Number(path.some(({ b }) => b) && !path[1].b)],
  ["R# [ C<=4 ]", (path) => path[4].earned],
  ["R# [ I=3 ]", (path) => path[3].reward],
  ['R# [ C^{steps<=4, rew{"r"}<=3} ]', (path) => path.findLast(({ earned }) => earned <= 3).earned],
];

test("bounded values are the best over all histories, with a scheduler and without one", async () => {
  for (let seed = 0; seed < 40; seed++) {
    const states = randomMdp(seeded(seed));
    for (const aim of AIMS) {
      const properties = BOUNDED.map(([query]) => query.replace("#", `${aim}=?`));
      const values = BOUNDED.map(([, worth]) => ({ value: near(bestOverHistories(states, Math[aim], 4, worth)) }));
      const results = await check(mdpText(states), properties, { paths: 500 });
      expect(results, `seed ${seed}`).toMatchObject(values.map((value) => ({ ...value, certified: true })));
      expect(results[0].evidence.covered).toBeCloseTo(results[0].value, 9);
      expect(
        await check(
          mdpText(states),
          properties.map((property) => `0 + ${property}`),
        ),
      ).toMatchObject(values);
    }
  }
}, 120_000);

/** A formula as its text, and its truth in a state of a model in which each state has one successor. */
function randomFormula(random, states, depth) {
  if (depth === 0) {
    const name = random.pick(["a", "b"]);
    return { text: `"${name}"`, holds: states.map((state) => state[name]) };
  }
  const [left, right] = [0, 1].map(() => randomFormula(random, states, depth - 1 - random.below(Math.min(depth, 2))));
  const [low, high] = random.chance(80) ? [0, Infinity] : [random.below(3), random.pick([2, 3, Infinity])];
  const bound = high < Infinity ? `[${low},${high}]` : low > 0 ? `>=${low}` : "";
  const until = (stays, ends, at, step = 0) =>
    step <= Math.min(high, low + states.length) &&
    ((step >= low && ends(at)) || (stays(at) && until(stays, ends, states[at].next, step + 1)));
  const [l, r] = [left, right].map(
    ({ holds }) =>
      (at) =>
        holds[at],
  );
  const not = (test) => (at) => !test(at);
  const [text, truth] = random.pick([
    [`!${left.text}`, not(l)],
    [`${left.text} & ${right.text}`, (at) => l(at) && r(at)],
    [`${left.text} | ${right.text}`, (at) => l(at) || r(at)],
    [`X ${left.text}`, (at) => l(states[at].next)],
    [`F${bound} ${left.text}`, (at) => until(() => true, l, at)],
    [`G${bound} ${left.text}`, (at) => !until(() => true, not(l), at)],
    [`G${bound} ${right.text}`, (at) => !until(() => true, not(r), at)],
    [`${left.text} U${bound} ${right.text}`, (at) => until(l, r, at)],
    [`${left.text} R${bound} ${right.text}`, (at) => !until(not(l), not(r), at)],
  ]);
  return { text: `(${text})`, holds: states.map((_, at) => truth(at)) };
}

test("on runs that end in a loop, every LTL formula has the truth of its definition", async () => {
  const SIZE = 24;
  for (let seed = 0; seed < 400; seed++) {
    const random = seeded(seed);
    const states = random.some(SIZE, SIZE, (at) => ({
      next: random.chance(65) ? (at + 1) % SIZE : Math.max(0, at - random.below(5)),
      a: random.chance(60),
      b: random.chance(40),
    }));
    const choices = ({ next }) => [{ targets: [{ to: next, weight: 1 }], total: 1, reward: 0 }];
    const model = `${mdpText(states.map((state) => ({ ...state, reward: 0, choices: choices(state) })))} init true endinit`;
    const { text, holds } = randomFormula(random, states, 4);
    const value = holds.reduce((sum, is, at) => sum + is * 2 ** at, 0);
    const queries = [`Pmin=? [ ${text} ]`, `Pmax=? [ ${text} ]`, `(E [ ${text} ] ? 1 : 0)`, `(A [ ${text} ] ? 1 : 0)`];
    const properties = queries.map((query) => `filter(sum, pow(2, s) * ${query})`);
    const results = await check(seed % 2 ? model : model.replace("mdp", "dtmc"), [...properties, `A [ ${text} ]`]);
    const last = holds.every(Boolean) ? { verdict: "holds" } : { verdict: "violated", certified: true };
    expect(results, `seed ${seed}: ${text}`).toMatchObject([...queries.map(() => ({ value: near(value) })), last]);
  }
}, 120_000);
