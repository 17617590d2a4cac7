// The goals of an exercise as sentences, and whether results meet them.
import type { Report, Result } from "../report.js";
import type { Exercise } from "../scene.js";
import type { Trace } from "../shapes.js";
import { findLockedLines } from "./locks.js";

export type Goal = Exercise["goal"][number];

export interface GoalGrade {
  text: string;
  met: boolean;
  /** If it is not met: what was found instead, and the run that shows it. */
  why?: string;
  trace?: Trace;
}

export interface Grade {
  passed: boolean;
  /** One for each goal, in order. */
  goals: GoalGrade[];
  /** Why it has not passed, in sentences. */
  faults: string[];
  /** Those of the faults that are about no one goal: an error, or a rule that is broken. */
  broken: string[];
}

export type Miss = Pick<GoalGrade, "why" | "trace">;

const VALUE_TOLERANCE = 1e-6;
const KINDS: Record<string, string> = {
  safety: "safety property",
  progress: "progress property",
  ltl: "LTL property",
  ctl: "CTL property",
  obligation: "assumption of a call",
};

function boundsOf({ value, atLeast, atMost }: Goal): string {
  const bounds = [
    value,
    atLeast === undefined ? undefined : `at least ${atLeast}`,
    atMost === undefined ? undefined : `at most ${atMost}`,
  ];
  return bounds.filter((bound) => bound !== undefined).join(" and ");
}

function subjectOf({ kind, name, property }: Goal): string {
  if (property !== undefined) return "a further property";
  return name ?? `every ${KINDS[kind ?? ""] ?? kind ?? "property"}`;
}

function helpOf({ help }: Goal): string {
  if (!help) return "without “Show me this step”";
  return `using “Show me this step” at most ${help === 1 ? "once" : `${help} times`}`;
}

export function describeGoal(goal: Goal): string {
  const { says, run, reference, by, kind, name, verdict, measure } = goal;
  const [subject, bounds] = [subjectOf(goal), boundsOf(goal)];
  if (says) return says;
  if (goal.play) return `you finish the task, ${helpOf(goal)}`;
  if (run) return `a run can have ${run.join(", then ")}`;
  if (reference !== undefined)
    return `the model ${by === "bisimulation" ? "is weakly bisimilar to" : "has the traces of"} the reference`;
  if (bounds && measure === undefined) return `${subject} is ${bounds}`;
  const limit = bounds && `, with ${bounds} ${measure}`;
  if ((name ?? kind) === "deadlock") return `there is ${verdict === "violated" ? "a" : "no"} deadlock${limit}`;
  return `${subject} ${verdict === "violated" ? "is violated" : "holds"}${limit}`;
}

/** Whether the goal is about the results of the model's own check. */
export function isPlain({ property, run, reference, play }: Goal): boolean {
  return [property, run, reference, play].every((field) => field === undefined);
}

export function picks(goal: Goal, { kind, name }: Result): boolean {
  return isPlain(goal) && kind === (goal.kind ?? kind) && name === (goal.name ?? name);
}

function isWithin(number: number, { value, atLeast = value, atMost = value }: Goal): boolean {
  const slack = (bound: number): number => VALUE_TOLERANCE * Math.abs(bound);
  return (
    (atLeast === undefined || number >= atLeast - slack(atLeast)) &&
    (atMost === undefined || number <= atMost + slack(atMost))
  );
}

/** The method Contracts only looks inside a call whose contract fails, and an exercise in it must not pass that way. */
function contractMiss({ method, evidence }: Result, summary: string, { diagnostics }: Report): Miss | undefined {
  const inlined = (evidence.inlined as string[] | undefined) ?? [];
  const spurious = evidence.spurious as Trace | undefined;
  if (method !== "abstraction" || (inlined.length === 0 && !spurious)) return undefined;
  const breach = diagnostics.find(({ message }) => message.startsWith("checked alone"))?.message.split(", so ")[0];
  if (breach) return { why: `${breach}; it must assume more, or guarantee less` };
  if (spurious) return { why: `${summary}: the contracts still allow a run that breaks it`, trace: spurious };
  return { why: `the proof had to look inside ${inlined.join(", ")}` };
}

function missOf(goal: Goal, result: Result, report: Report): Miss | undefined {
  const { model } = report;
  const { verdict = "holds", measure } = goal;
  const summary = goal.property === undefined ? result.summary : result.summary.replace(result.name, "it");
  const isAboutValue = boundsOf(goal) !== "" && measure === undefined;
  const byContracts = contractMiss(result, summary, report);
  if (byContracts) return byContracts;
  if (result.verdict === "unknown") return { why: `${summary}: ${result.reason}` };
  if (result.vacuous) return { why: `${summary}, which is vacuous` };
  if (!isAboutValue && result.verdict !== verdict) return { why: summary, trace: result.trace };
  if (boundsOf(goal) === "") return undefined;
  const number =
    measure === undefined ? (result.value ?? result.evidence.value) : (result.statistics?.[measure] ?? model[measure]);
  if (number !== undefined && isWithin(Number(number), goal)) return undefined;
  return {
    why:
      measure === undefined
        ? summary
        : number === undefined
          ? `the check counts no ${measure}`
          : `${number} ${measure}`,
  };
}

/** A goal must have some result, and each must meet it. So an unknown never passes. */
export function missAmong(goal: Goal, results: Result[], report: Report): Miss | undefined {
  if (results.length === 0) return { why: "there is no such result" };
  return results.map((result) => missOf(goal, result, report)).find(Boolean);
}

export function plainMiss(goal: Goal, report: Report): Miss | undefined {
  return missAmong(
    goal,
    report.results.filter((result) => picks(goal, result)),
    report,
  );
}

export function errorOf({ diagnostics }: Pick<Report, "diagnostics">): string | undefined {
  const error = diagnostics.find(({ severity }) => severity === "error");
  return error && `Error${error.line && !error.source ? ` in line ${error.line}` : ""}: ${error.message}.`;
}

export function textFault(text: string, exercise: Exercise): string | undefined {
  if (findLockedLines(text, exercise)) return undefined;
  return exercise.editable
    ? "The text was changed outside the lines that may be edited."
    : "A locked line was changed.";
}

/** `misses` has an entry for each goal; it is empty if the model could not be read. */
export function gradeOf(exercise: Exercise, misses: (Miss | undefined)[], rules: (string | undefined)[]): Grade {
  const goals = exercise.goal.map((goal, at) => ({
    text: describeGoal(goal),
    met: at < misses.length && !misses[at],
    ...misses[at],
  }));
  const broken = rules.flatMap((fault) => fault ?? []);
  const missed = goals.flatMap(({ text, why }) => (why ? `Wanted: ${text}. Found: ${why}.` : []));
  return {
    passed: broken.length === 0 && goals.every(({ met }) => met),
    goals,
    faults: [...broken, ...missed],
    broken,
  };
}

/** What a report alone can tell. `Grader` also asks the engine what the text means, and is the one to give marks by. */
export function grade(text: string, report: Report, exercise: Exercise): Grade {
  const error = errorOf(report);
  const missed = (goal: Goal): Miss | undefined =>
    isPlain(goal) ? plainMiss(goal, report) : { why: "only a Grader can tell" };
  return gradeOf(exercise, error ? [] : exercise.goal.map(missed), [textFault(text, exercise), error]);
}
