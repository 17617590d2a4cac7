// A constraint must allow just the words that do not yet break its formula.
import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";
import { seeded } from "./random-lustre.js";

const engine = createEngine();
afterAll(() => engine.close());

const ACTIONS = ["a", "b", "c"];
const LENGTH = 4;

function randomSafety(random, depth) {
  if (depth === 0) return { atom: random.pick([...ACTIONS, "F"]), value: random.below(2) === 0 };
  const part = () => randomSafety(random, random.below(depth));
  return { sign: random.pick(["&&", "||", "||", "W", "W", "X", "[]"]), left: part(), right: part() };
}

function textOf({ atom, value, sign, left, right }) {
  if (atom) return value ? atom : `!${atom}`;
  return sign === "X" || sign === "[]" ? `${sign}(${textOf(left)})` : `(${textOf(left)} ${sign} ${textOf(right)})`;
}

/** Whatever lies beyond the word counts as true. */
function mayHold(formula, word, at) {
  if (at >= word.length) return true;
  const { atom, value, sign, left, right } = formula;
  const isOn = word.lastIndexOf("a", at) > word.lastIndexOf("b", at);
  if (atom) return (atom === "F" ? isOn : word[at] === atom) === value;
  if (sign === "X") return mayHold(left, word, at + 1);
  const [now, other] = [mayHold(left, word, at), mayHold(right, word, at)];
  if (sign === "&&" || sign === "||") return sign === "&&" ? now && other : now || other;
  return (sign === "W" && other) || (now && mayHold(formula, word, at + 1));
}

test("random constraints agree with the definitions, on all short words", async () => {
  const seen = { true: 0, false: 0 };
  for (let seed = 0; seed < 40; seed++) {
    const formula = { sign: "[]", left: randomSafety(seeded(seed), 3), right: { atom: "a" } };
    const text = `fluent F = <a, b> constraint C = (${textOf(formula)}) + {a, b, c} ||S = (C).`;
    const { nodes, edges } = await engine.graph(text, { language: "fsp" }, { limit: 500 });
    const walk = (word, state) => {
      for (const action of word.length < LENGTH ? ACTIONS : []) {
        const edge = edges.find(({ from, label }) => from === state && label === action);
        expect(edge !== undefined, `${text} on ${word}${action}`).toBe(mayHold(formula, word + action, 0));
        seen[edge !== undefined]++;
        if (edge) walk(word + action, edge.to);
      }
    };
    walk("", nodes.find(({ initial }) => initial).id);
  }
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(100);
});
