// Multiple until against its definition: every path of a bounded length, and every way to cut it into phases.
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";

const engine = createEngine();
afterAll(() => engine.close());

const STATES = 4;
const LABELS = ["a", "b", "c", "d"];
const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const range = (min, max) => fc.integer({ min, max });

/** Rewards are whole tenths here, and decimals in the model, where 0.1 + 0.2 must meet a bound of 0.3. */
const chains = fc.record({
  edges: list(list(fc.record({ target: range(0, STATES - 1), weight: range(1, 9), tenths: range(0, 3) }), 2), STATES),
  stateTenths: list(range(0, 1), STATES),
  labels: list(
    list(
      range(0, 9).map((digit) => digit < 7),
      STATES,
    ),
    LABELS.length,
  ),
  phases: fc.array(fc.record({ fewest: range(0, 1), most: range(1, 3), least: range(-3, 2), dearest: range(2, 9) }), {
    minLength: 1,
    maxLength: 3,
  }),
});

function modelText({ edges, stateTenths, labels }) {
  const total = (row) => row[0].weight + row[1].weight;
  const distinct = (row) => row.filter(({ target }, at) => at === 0 || target !== row[0].target);
  return [
    `dtmc module m s : [0..${STATES - 1}];`,
    ...edges.map(
      (row, s) =>
        `[] s=${s} -> ${row.map(({ target, weight }) => `${weight}/${total(row)} : (s'=${target})`).join(" + ")};`,
    ),
    'endmodule rewards "r"',
    ...edges.flatMap((row, s) =>
      distinct(row).map(({ target, tenths }) => `[] s=${s} & s'=${target} : ${tenths / 10};`),
    ),
    ...stateTenths.map((tenths, s) => `s=${s} : ${tenths / 10};`),
    "endrewards",
    ...labels.map(
      (holds, at) => `label "${LABELS[at]}" = false ${holds.map((is, s) => (is ? `| s=${s}` : "")).join(" ")};`,
    ),
  ].join("\n");
}

function formulaText({ phases }) {
  const until = ({ fewest, most, least, dearest }, at) =>
    `U^{steps>=${fewest}, steps<=${most}, rew{"r"}>=${Math.max(0, least) / 10}, rew{"r"}<=${dearest / 10}} "${LABELS[at + 1]}"`;
  return `"a" ${phases.map(until).join(" ")}`;
}

function canCut(chain, path, phase, from) {
  if (phase === chain.phases.length) return true;
  const { fewest, most, least, dearest } = chain.phases[phase];
  let earned = 0;
  for (let to = from; to < path.length && to - from <= most; to++) {
    const fits = to - from >= fewest && earned >= least && earned <= dearest;
    if (fits && chain.labels[phase + 1][path[to]] && canCut(chain, path, phase + 1, to)) return true;
    if (!chain.labels[phase][path[to]]) return false;
    earned +=
      chain.stateTenths[path[to]] + (chain.edges[path[to]].find(({ target }) => target === path[to + 1])?.tenths ?? 0);
  }
  return false;
}

/** The satisfying paths that have no satisfying beginning. */
function satisfyingPaths(chain, path = [0], probability = 1) {
  if (canCut(chain, path, 0, 0)) return [{ path, probability }];
  if (path.length > chain.phases.reduce((sum, { most }) => sum + most, 0)) return [];
  const row = chain.edges[path.at(-1)];
  const share = (target) =>
    row.reduce((sum, edge) => sum + (edge.target === target ? edge.weight : 0), 0) / (row[0].weight + row[1].weight);
  return [...new Set(row.map(({ target }) => target))].flatMap((target) =>
    satisfyingPaths(chain, [...path, target], probability * share(target)),
  );
}

test("on random chains with overlapping labels, values, paths and counterexamples are those of brute force", async () => {
  let interesting = 0;
  for (const chain of fc.sample(chains, { seed: 5, numRuns: 400, unbiased: true })) {
    const expected = satisfyingPaths(chain).sort((left, right) => right.probability - left.probability);
    const value = expected.reduce((sum, { probability }) => sum + probability, 0);
    const [formula, bound] = [formulaText(chain), (value * 0.777).toFixed(9)];
    const properties = [`P=? [ ${formula} ]`, `P=? [ !(${formula}) ]`, `P<=${bound} [ ${formula} ]`];
    const [plain, negated, bounded] = (
      await engine.check(modelText(chain), { language: "prism", properties, paths: 1000 })
    ).results;
    expect(plain.value, formula).toBeCloseTo(value, 12);
    expect(negated.value).toBeCloseTo(1 - value, 12);
    const { paths } = plain.evidence;
    expect(paths.map(({ states }) => states.join()).sort()).toEqual(
      expected.map(({ path }) => path.map((s) => `s=${s}`).join()).sort(),
    );
    expect(paths.map(({ probability }) => probability)).toEqual(
      expected.map(({ probability }) => expect.closeTo(probability, 12)),
    );
    if (expected.length < 3) continue;
    interesting += 1;
    let mass = 0;
    const needed = expected.findIndex(({ probability }) => (mass += probability) > Number(bound)) + 1;
    expect(bounded).toMatchObject({
      verdict: "violated",
      certified: true,
      evidence: { counterexample: { paths: needed } },
    });
  }
  expect(interesting).toBeGreaterThan(30);
});

test("on random chains the product gives what the direct algorithms give", async () => {
  const paths = ['"a" U "b"', '"a" U[2,4] "c"', '"a" U>=2 !"b"', 'G<=3 "d"', '"a" W !"c"', 'G "b"'];
  const properties = [
    ...paths.map((path) => `P=? [ ${path} ]`),
    'P=? [ "a" U "b" U "c" ] - P=? [ "a" U ("b" & ("b" U "c")) ]',
  ];
  for (const chain of fc.sample(chains, { seed: 6, numRuns: 60, unbiased: true })) {
    const exact = async (method) =>
      (await engine.check(modelText(chain), { language: "prism", properties, method })).results.map(
        ({ evidence }) => evidence.exact,
      );
    const direct = await exact("monolithic");
    expect(await exact("multi-until")).toEqual(direct);
    expect(direct.at(-1)).toBe("0");
  }
});

test("the adapted model says where it draws a step of two phases in one", async () => {
  const text = "dtmc module m s : [0..3]; [] s<3 -> (s'=s+1); [] s=3 -> true; endmodule";
  const aboutOf = async (first) => {
    const properties = [`P=? [ ${first} U^{steps<=2} (s=1|s=2) U^{steps<=2} s=3 ]`];
    const { rounds } = (await engine.check(text, { language: "prism", properties })).results[0].evidence;
    return rounds[1].figures[0].about;
  };
  expect(await aboutOf("s<=1")).toContain("A step from s=1 may belong to more than one phase");
  expect(await aboutOf("s=0")).toBeUndefined();
});
