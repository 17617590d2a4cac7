// The engine's answers to the views and the grader, against naive references.
import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";
import { seeded } from "./reference/random.js";

const engine = createEngine();
afterAll(() => engine.close());

const VISIBLE = ["a", "b"];

/** For each state, its steps as [action, state]. "t" is hidden. */
function randomSystem(random) {
  const size = 1 + random.below(3);
  return random.some(size, size, () =>
    random.some(0, 3, () => [random.pick(["a", "a", "b", "t"]), random.below(size)]),
  );
}

/** A copy in which one step leads to a twin of its target that may have lost a step, which often changes little. */
function mutated(random, system) {
  const copy = structuredClone(system);
  const step = copy.flat().length > 0 ? random.pick(copy.flat()) : ["a", 0];
  copy.push(system[step[1]].filter(() => random.chance(75)));
  if (random.chance(50)) random.pick(copy).push([step[0], copy.length - 1]);
  else step[1] = copy.length - 1;
  return copy;
}

function textOf(system) {
  const body = (steps) =>
    steps.length > 0 ? `(${steps.map(([action, to]) => `${action} -> S${to}`).join(" | ")})` : "STOP";
  return `P = S0, ${system.map((steps, at) => `S${at} = ${body(steps)}`).join(", ")} + {t} \\ {t}.`;
}

/** The states after an action with any hidden steps around it; for "t", after hidden steps alone. */
function weakly(system, states, action) {
  const after = (from, name) =>
    [...from].flatMap((state) => system[state].filter(([each]) => each === name).map(([, to]) => to));
  const closed = (from) => {
    const found = new Set(from);
    for (const state of found) after([state], "t").forEach((next) => found.add(next));
    return [...found].sort();
  };
  return action === "t" ? closed(states) : closed(after(closed(states), action));
}

function haveSameTraces(left, right) {
  const pairs = new Set([JSON.stringify([[0], [0]])]);
  for (const pair of pairs) {
    const [ours, theirs] = JSON.parse(pair);
    if ((ours.length === 0) !== (theirs.length === 0)) return false;
    for (const action of VISIBLE)
      pairs.add(JSON.stringify([weakly(left, ours, action), weakly(right, theirs, action)]));
  }
  return true;
}

function areBisimilar(left, right) {
  const related = left.map(() => right.map(() => true));
  const match = (p, q) =>
    [...VISIBLE, "t"].every((action) => {
      const [ours, theirs] = [weakly(left, [p], action), weakly(right, [q], action)];
      return (
        ours.every((x) => theirs.some((y) => related[x][y])) && theirs.every((y) => ours.some((x) => related[x][y]))
      );
    });
  for (let round = 0; round < left.length * right.length; round++)
    left.forEach((_, p) => right.forEach((_, q) => (related[p][q] &&= match(p, q))));
  return related[0][0];
}

/** Whether the first state satisfies a formula of Hennessy-Milner logic, as the engine writes it. */
function satisfies(system, formula) {
  const tokens = formula.match(/<\w*>|true|[!()]|&+/g);
  const unary = () => {
    const token = tokens.shift();
    if (token === "true") return () => true;
    const inner = token === "(" ? conjunction() : unary();
    if (token === "(") return tokens.shift() && inner;
    if (token === "!") return (state) => !inner(state);
    const action = VISIBLE.find((name) => token === `<${name}>`) ?? "t";
    return (state) => weakly(system, [state], action).some(inner);
  };
  const conjunction = () => {
    const parts = [unary()];
    while (tokens[0]?.startsWith("&") && tokens.shift()) parts.push(unary());
    return (state) => parts.every((part) => part(state));
  };
  return conjunction()(0);
}

test("equivalence agrees with naive definitions, and each difference tells the two apart", async () => {
  const seen = { same: 0, trace: 0, formula: 0 };
  for (let seed = 0; seed < 400; seed++) {
    const random = seeded(seed);
    const first = randomSystem(random);
    const second = mutated(random, first);
    const other = { text: textOf(second), options: { language: "fsp" } };
    for (const [by, alike] of [
      ["traces", haveSameTraces],
      ["bisimulation", areBisimilar],
    ]) {
      const { verdict, difference } = await engine.equivalence(textOf(first), other.options, { other, by });
      expect(verdict, `seed ${seed} by ${by}`).toBe(alike(first, second) ? "holds" : "violated");
      seen[difference ? (difference.trace ? "trace" : "formula") : "same"]++;
      if (!difference) continue;
      const can = (system) =>
        difference.trace
          ? difference.trace.reduce((states, action) => weakly(system, states, action), [0]).length > 0
          : satisfies(system, difference.formula);
      expect([can(first), can(second)], `seed ${seed}`).toEqual([
        difference.who === "first",
        difference.who === "second",
      ]);
    }
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});

test("behaviour and the search for a run agree with a naive search", async () => {
  for (let seed = 0; seed < 150; seed++) {
    const random = seeded(seed);
    const system = mutated(random, randomSystem(random));
    const text = textOf(system).replace(" \\ {t}", "");
    const from = (states) => {
      const found = new Set(states);
      for (const state of found) system[state].forEach(([, to]) => found.add(to));
      return [...found];
    };
    const steps = from([0]).flatMap((state) => system[state].map(([action, to]) => ({ state, action, to })));
    const actions = (some) => [...new Set(some.map(({ action }) => action))].sort();
    const endless = actions(steps.filter(({ state, to }) => from([to]).includes(state)));
    expect(await engine.behaviour(text, { language: "fsp" }), text).toMatchObject({
      possible: actions(steps),
      endless,
      complete: true,
    });
    const wanted = random.some(1, 3, () => random.pick(VISIBLE));
    let [states, matched] = [[0], 0];
    for (const name of wanted) {
      states = steps.filter(({ state, action }) => action === name && from(states).includes(state)).map(({ to }) => to);
      matched += states.length > 0 ? 1 : 0;
    }
    expect((await engine.findRun(text, { language: "fsp" }, wanted)).matched, `${text} ${wanted}`).toBe(matched);
  }
});

test("a formula has in each state the verdict that a model which starts there gets", async () => {
  for (let seed = 0; seed < 40; seed++) {
    const random = seeded(seed);
    const cases = [0, 1, 2, 3].map((at) => `s = ${at} : {${random.below(4)}, ${random.below(4)}};`).join(" ");
    const model = `MODULE main VAR s : 0..3; ASSIGN next(s) := case ${cases} esac;`;
    const operators = random.pick([
      ["EF", "AG", "EX", "AF", "EG", "!"],
      ["F", "G", "X"],
    ]);
    const formula = `${random.some(1, 3, () => random.pick(operators)).join(" ")} (s < ${1 + random.below(3)})`;
    const expected = [];
    for (const start of [0, 1, 2, 3]) {
      const { results } = await engine.check(`${model} init(s) := ${start};`, { properties: [formula] });
      expected.push(String(results[0].verdict === "holds"));
    }
    const states = ["0", "1", "2", "3"].map((s) => ({ s }));
    expect(await engine.evaluate(model, {}, { formula, states }), `${model} ${formula}`).toEqual(expected);
  }
});

const SMV = "MODULE main VAR x : boolean; y : boolean;\n";
test.each([
  [`${SMV}SPEC AG (x->AF y)`, "smv", "needs spaces", "x -> "],
  [`${SMV}LTLSPEC x R y`, "smv", "release", "p V q"],
  [`${SMV}LTLSPEC x W y`, "smv", "weak until", "(p U q) | G p"],
  [`${SMV}LTLSPEC GF x`, "smv", "one name", "G F"],
  [`${SMV}SPEC A (x U y)`, "smv", "square brackets", "A [ p U q ]"],
  [`${SMV}// comment`, "smv", "no comment", "--"],
  ["dtmc module m s : [0..1];\ns=0 -> (s'=1); endmodule", "prism", "square brackets", "[]"],
  ["P = (a -> P).\nassert = x", "fsp", "name of the assertion", ""],
])("a slip from a book is named: %s", async (text, language, message, hint) => {
  const [error] = (await engine.check(text, { language })).diagnostics;
  expect([error.line, error.message, error.hint ?? ""]).toEqual([
    2,
    expect.stringContaining(message),
    expect.stringContaining(hint),
  ]);
});
