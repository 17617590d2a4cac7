// A walk is a simulation as a link stores it: for each step, which of the possible ones, and with which inputs.
import {
  InputError,
  type InputField,
  type Moves,
  type MovesQuery,
  type Scheduler,
  type Step,
  type View,
} from "piecewise";
import { optionsFor, type Checked } from "../state/checking.js";
import { engines } from "../state/engines.js";
import { sameState } from "../state/selection.js";
import { entryAfter } from "./scheduler.js";

export type Walk = NonNullable<View["walk"]>;

const MOST_REFUSED_INPUTS = 50;
const answers = new WeakMap<Checked, Map<string, Moves>>();

export async function movesOf(model: Checked, query: MovesQuery): Promise<Moves> {
  const known = answers.get(model) ?? new Map<string, Moves>();
  answers.set(model, known);
  const key = JSON.stringify(query);
  const moves = known.get(key) ?? (await engines.browsing.moves(model.text, optionsFor(model), query));
  known.set(key, moves);
  return moves;
}

/** The states of a walk, as far as the model allows it. */
export async function replay(model: Checked, walk: Walk): Promise<Step[]> {
  const steps: Step[] = [];
  for (const { choice, inputs } of walk) {
    const step = (await movesOf(model, { state: steps.at(-1)?.values, inputs })).steps[choice];
    if (!step) break;
    steps.push(step);
  }
  return steps;
}

/** The walk that takes the steps of a trace. */
export async function walkAlong(model: Checked, trace: Step[]): Promise<Walk> {
  const fields = (await movesOf(model, {})).inputs;
  const walk: Walk = [];
  let last: Step | undefined;
  for (const wanted of trace) {
    const given = fields.map(({ name, initial }) => [name, wanted.values[name] ?? initial] as const);
    const inputs = fields.length > 0 ? Object.fromEntries(given) : undefined;
    const { steps } = await movesOf(model, { state: last?.values, inputs });
    const exact = steps.findIndex((step) => sameState(step, wanted) && step.action === wanted.action);
    const choice = exact >= 0 ? exact : steps.findIndex((step) => sameState(step, wanted));
    if (choice < 0)
      throw InputError.of(
        `the simulator cannot take step ${walk.length} of this trace`,
        "the trace makes a choice that it does not list; start from an earlier step",
      );
    walk.push({ choice, inputs });
    last = steps[choice];
  }
  return walk;
}

/** By the steps' probabilities if they have any, else evenly. With `choice`, among the outcomes of that one. */
export function randomChoice(steps: Step[], choice?: number): number {
  const weights = steps.map((step) => (choice === undefined || step.choice === choice ? (step.probability ?? 1) : 0));
  let left = Math.random() * weights.reduce((sum, weight) => sum + weight, 0);
  return Math.max(
    0,
    weights.findIndex((weight) => (left -= weight) < 0),
  );
}

/** One of its choices, or a small number. */
function randomInput({ type, initial, choices }: InputField): string {
  const upTo = (count: number): number => Math.floor(Math.random() * count);
  if (choices.length > 0) return choices[upTo(choices.length)] ?? initial;
  return type === "int" || type === "real" ? String(Number(initial) + upTo(21) - 10 || 0) : initial;
}

/** Up to `count` steps after a run. They end early where no step is found. A scheduler makes the choices that it can. */
export async function randomSteps(model: Checked, before: Step[], count: number, scheduler?: Scheduler): Promise<Walk> {
  const fields = (await movesOf(model, {})).inputs;
  const walk: Walk = [];
  const run = [...before];
  let misses = 0;
  while (walk.length < count && misses < (fields.length > 0 ? MOST_REFUSED_INPUTS : 1)) {
    const inputs =
      fields.length > 0 ? Object.fromEntries(fields.map((field) => [field.name, randomInput(field)])) : undefined;
    const { steps, breaksAssumption } = await movesOf(model, { state: run.at(-1)?.values, inputs });
    misses = steps.length === 0 || breaksAssumption ? misses + 1 : 0;
    if (misses > 0) continue;
    const choice = randomChoice(steps, scheduler && entryAfter(scheduler, run)?.choice);
    walk.push({ choice, inputs });
    run.push(...steps.slice(choice, choice + 1));
  }
  return walk;
}
