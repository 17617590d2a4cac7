import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";
import { seeded } from "./reference/random.js";
import { after, cycles, formulaText, holdsLtl, randomFormula, tableau } from "./reference/temporal.js";

const engine = createEngine();
afterAll(() => engine.close());

const ROUNDS = Number(process.env.PIECEWISE_ROUNDS ?? 150);
const SIGNS = { G: "[]", F: "<>", "&": "&&", "|": "||" };
const ATOMS = [
  { op: "atom", text: "a", holds: ({ action }) => action === "a" },
  { op: "atom", text: "{b, c}", holds: ({ action }) => action === "b" || action === "c" },
  { op: "atom", text: "ON", holds: ({ isOn }) => isOn },
];

/** The positions of a process in which h is tau, which has a position like any action. `moves` has a list of [action, target] for each state. */
function positionsOf(moves, initially) {
  const nodes = new Map();
  const node = (action, to, wasOn) => {
    const isOn = action === "a" || (wasOn && action !== "b");
    const key = `${action} ${to} ${isOn}`;
    return nodes.get(key) ?? nodes.set(key, { action, to, isOn }).get(key);
  };
  const from = (to, isOn) => {
    if (to === undefined || moves[to].length === 0) return [node("", undefined, isOn)];
    return moves[to].map(([action, target]) => node(action, target, isOn));
  };
  const initial = from(0, initially);
  for (const each of nodes.values()) each.next = from(each.to, each.isOn);
  return { nodes: [...nodes.values()], initial, pairs: [] };
}

/** Whether the set has a path above every finite path from one of its nodes: a subset construction. */
function coversAllPaths(set) {
  const subsets = new Map();
  const add = (node, members) => subsets.set(members.map((guess) => set.indexOf(guess)).join(), { node, members });
  add(
    set[0].node,
    set.filter((guess) => guess.node === set[0].node),
  );
  for (const { node, members } of subsets.values()) {
    for (const next of node.next) {
      const followers = set.filter((guess) => guess.node === next && members.some((each) => each.next.includes(guess)));
      if (followers.length === 0) return false;
      add(next, followers);
    }
  }
  return true;
}

/** Runs that break the formula have a positive probability if they can end in a set that keeps up with every path. */
function holdsAlmostSurely(formula, { nodes, initial }) {
  const { guesses, duties, startsAt } = tableau(formula, nodes);
  const sets = cycles(after(startsAt(initial), new Set(guesses)));
  return !sets.some((set) => duties.every((duty) => set.some(duty)) && coversAllPaths(set));
}

test.each([true, false])(
  "asserts agree with a naive checker, with fair choice %s",
  { timeout: 600_000 },
  async (fairChoice) => {
    const seen = { holds: 0, violated: 0 };
    for (let seed = 0; seed < ROUNDS; seed++) {
      const random = seeded(seed);
      const size = 1 + random.below(4);
      const move = () => [random.pick([..."abcdh"]), random.below(size)];
      const moves = random.some(size, size, () => (random.chance(8) ? [] : random.some(1, 3, move)));
      const initially = random.chance(50);
      const formulas = random.some(6, 6, () =>
        randomFormula(random, 1 + random.below(4), [..."XFGUWFG"], () => random.pick(ATOMS)),
      );
      const body = (list) =>
        list.length > 0 ? `(${list.map(([action, to]) => `${action} -> S${to}`).join(" | ")})` : "STOP";
      const text = [
        `P = S0, ${moves.map((list, state) => `S${state} = ${body(list)}`).join(", ")} \\ {h}.`,
        `fluent ON = <a, b> initially ${Number(initially)}`,
        ...formulas.map((formula, index) => `assert A${index} = ${formulaText(formula, SIGNS)}`),
      ].join("\n");
      const graph = positionsOf(moves, initially);
      const expected = formulas.map((each) =>
        (fairChoice ? holdsAlmostSurely : holdsLtl)(each, graph) ? "holds" : "violated",
      );
      const { results } = await engine.check(text, { language: "fsp", fairChoice });
      expect(
        results.filter(({ kind }) => kind === "ltl").map(({ verdict }) => verdict),
        text,
      ).toEqual(expected);
      expected.forEach((verdict) => seen[verdict]++);
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(ROUNDS);
  },
);
