// A path that is being cut into the phases of a multiple until, and the search for the likeliest way to finish one.
import type { PhaseBudget, Phases } from "./facts.js";

/** Sums of decimal rewards are not exact in floating point. */
const TOLERANCE = 1e-9;
const MOST_TRIED = 20_000;

export interface PhasedPath {
  /** Its moves from the initial state: the place of a step in `steps`, or "cut". */
  moves: (number | "cut")[];
  state: number;
  phase: number;
  /** Of each budget of the present phase. */
  used: number[];
  probability: number;
}

export const START: PhasedPath = { moves: [], state: 0, phase: 0, used: [], probability: 1 };

export function isPassed({ high, highIsStrict }: PhaseBudget, used: number): boolean {
  return high !== undefined && used > high + (highIsStrict ? -TOLERANCE : TOLERANCE);
}

export function isReached({ low, lowIsStrict }: PhaseBudget, used: number): boolean {
  return used > low + (lowIsStrict ? TOLERANCE : -TOLERANCE);
}

export function isComplete({ budgets }: Phases, { phase }: PhasedPath): boolean {
  return phase === budgets.length;
}

export function movesFrom({ steps }: Phases, { state }: PhasedPath): PhasedPath["moves"] {
  return ["cut", ...[...steps.keys()].filter((at) => steps[at]?.from === state)];
}

/** The path after a move, or what forbids the move: a formula that is false here, by its number, or a budget. */
export function after(
  facts: Phases,
  path: PhasedPath,
  move: number | "cut",
): PhasedPath | { formula: number } | { budget: PhaseBudget; used: number } {
  const { phase, state } = path;
  const step = move === "cut" ? undefined : facts.steps[move];
  const formula = step ? phase : phase + 1;
  if (!facts.holds[formula]?.[state]) return { formula: formula + 1 };
  const budgets = facts.budgets[phase] ?? [];
  const used = budgets.map(({ counter }, at) => (path.used[at] ?? 0) + (step ? (step.earns[counter] ?? 1) : 0));
  const broken = budgets.findIndex(
    (budget, at) => isPassed(budget, used[at] ?? 0) || (!step && !isReached(budget, used[at] ?? 0)),
  );
  if (budgets[broken]) return { budget: budgets[broken], used: used[broken] ?? 0 };
  const moves = [...path.moves, move];
  return step
    ? { moves, state: step.to, phase, used, probability: path.probability * step.probability }
    : { ...path, moves, phase: phase + 1, used: [] };
}

/** Whether `path` takes the steps of `start` first, wherever the two are cut. Its runs are then among those of `start`. */
export function beginsWith(path: PhasedPath, start: PhasedPath): boolean {
  const [steps, first] = [path, start].map(({ moves }) => moves.filter((move) => move !== "cut"));
  return first?.every((step, at) => steps?.[at] === step) ?? false;
}

/** Best-first, since a longer path is never more probable. */
export function likeliestFrom(facts: Phases, from: PhasedPath, collected: PhasedPath[]): PhasedPath | undefined {
  const open = [from];
  for (let tried = 0; tried < MOST_TRIED; tried++) {
    const path = open.pop();
    if (!path) break;
    if (collected.some((each) => beginsWith(path, each))) continue;
    if (isComplete(facts, path)) return path;
    for (const move of movesFrom(facts, path).reverse()) {
      const next = after(facts, path, move);
      if ("moves" in next)
        open.splice(open.findLastIndex(({ probability }) => probability <= next.probability) + 1, 0, next);
    }
  }
  return undefined;
}
