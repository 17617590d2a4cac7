// The page and `piecewise check --expect` grade with this same code.
import type { Report, Result } from "./report.js";
import type { Exercise } from "./scene.js";

export type Goal = Exercise["goal"][number];

export interface Grade {
  passed: boolean;
  /** One for each goal, in order. */
  goals: { text: string; met: boolean }[];
  /** Why it has not passed, in sentences. */
  faults: string[];
}

const VALUE_TOLERANCE = 1e-6;

/** Where the locked lines stand in a student's text, counting from 1. Nothing if one was changed or removed. */
export function findLockedLines(text: string, { start = "", locked = [] }: Exercise): number[] | undefined {
  const [original, lines] = [start, text].map((each) => each.split("\n").map((line) => line.trimEnd()));
  const wanted = [...new Set(locked)]
    .filter((line) => original?.[line - 1] !== undefined)
    .sort((left, right) => left - right);
  if (text === start) return wanted;
  const found: number[] = [];
  for (const line of wanted) {
    const at = lines?.indexOf(original?.[line - 1] ?? "", found.at(-1) ?? 0) ?? -1;
    if (at < 0) return undefined;
    found.push(at + 1);
  }
  return found;
}

export function describeGoal({ kind, name, verdict, value }: Goal): string {
  const subject = name ?? kind ?? "everything";
  if (value !== undefined) return `${subject} is ${value}`;
  if (subject === "deadlock") return verdict === "violated" ? "there is a deadlock" : "there is no deadlock";
  return verdict === "violated" ? `${subject} is violated` : `${subject} holds`;
}

function meets(result: Result, { verdict = "holds", value }: Goal): boolean {
  if (value === undefined) return result.verdict === verdict;
  return typeof result.value === "number" && Math.abs(result.value - value) <= VALUE_TOLERANCE * Math.abs(value);
}

/** A goal must match some result, and every result that it matches must meet it. So an unknown never passes. */
function faultOf(goal: Goal, results: Result[]): string | undefined {
  const matching = results.filter(({ kind, name }) => kind === (goal.kind ?? kind) && name === (goal.name ?? name));
  const missed =
    matching.length === 0 ? "there is no such result" : matching.find((result) => !meets(result, goal))?.summary;
  return missed && `Wanted: ${describeGoal(goal)}. Found: ${missed}.`;
}

export function grade(text: string, report: Report, exercise: Exercise): Grade {
  const error = report.diagnostics.find(({ severity }) => severity === "error");
  const missed = exercise.goal.map((goal) => faultOf(goal, report.results));
  const faults = [
    ...(findLockedLines(text, exercise) ? [] : ["A locked line was changed."]),
    ...(error
      ? [`Error${error.line ? ` in line ${error.line}` : ""}: ${error.message}.`]
      : missed.flatMap((fault) => fault ?? [])),
  ];
  const goals = exercise.goal.map((goal, at) => ({ text: describeGoal(goal), met: missed[at] === undefined }));
  return { passed: faults.length === 0, goals, faults };
}
