// What the author has written in the form, and the exercise that it stands for.
import { InputError, type Exercise, type Goal, type Relation, type Result } from "piecewise";

export const MEASURE = "assumption states";

export interface ExerciseDraft {
  title: string;
  task: string;
  hint: string;
  locked: string;
  editable: string;
  /** For each result: "holds", "violated", a number with or without <= or >=, or nothing. */
  wanted: string[];
  mostStates: string;
  runs: string;
  hidden: string;
  reference: string;
  by: Relation;
  allow: NonNullable<Exercise["allow"]>;
  solution: string;
}

export function emptyDraft(results: Result[]): ExerciseDraft {
  const texts = { title: "", task: "", hint: "", locked: "", editable: "", mostStates: "", runs: "", hidden: "" };
  const wanted = results.map(({ verdict }) => (verdict ? "holds" : ""));
  return { ...texts, wanted, reference: "", by: "traces", allow: [], solution: "" };
}

/** "1-3, 9" as line numbers. */
function readLines(list: string, lines: number): number[] {
  const parts = list.split(",").filter((part) => part.trim());
  return parts.flatMap((part) => {
    const range = /^\s*(\d+)(?:\s*-\s*(\d+))?\s*$/.exec(part);
    const [first, last] = [Number(range?.[1]), Number(range?.[2] ?? range?.[1])];
    if (!(first >= 1 && first <= last && last <= lines))
      throw InputError.of(`“${part.trim()}” names no lines of the model`, "write them as 1-4, 9");
    return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
  });
}

/** A result that is alone of its kind is named by that, since its own name may change as the student works. */
export function subjectOf({ kind, name, verdict }: Result, all: Result[]): Goal {
  return verdict && all.filter((each) => each.kind === kind).length === 1 ? { kind } : { kind, name };
}

function readWanted(wanted: string): Goal {
  if (wanted === "holds" || wanted === "violated") return { verdict: wanted };
  const [, sign, digits] = /^(<=|>=)?\s*(.*)$/.exec(wanted) ?? [];
  if (!digits || !Number.isFinite(Number(digits)))
    throw InputError.of(`“${wanted}” is no number`, "write 0.5, <= 0.5 or >= 0.5");
  return { [sign === "<=" ? "atMost" : sign ? "atLeast" : "value"]: Number(digits) };
}

function goalsOf(draft: ExerciseDraft, results: Result[]): Goal[] {
  const filled = (pieces: string[]): string[] => pieces.map((piece) => piece.trim()).filter(Boolean);
  const ofResults = results.flatMap((result, at) => {
    const isBounded = draft.mostStates !== "" && draft.wanted[at] === "holds" && result.kind === "safety";
    const bound = isBounded && { ...readWanted(`<=${draft.mostStates}`), measure: MEASURE };
    return draft.wanted[at] ? { ...subjectOf(result, results), ...readWanted(draft.wanted[at]), ...bound } : [];
  });
  return [
    ...ofResults,
    ...filled(draft.runs.split("\n")).map((line) => ({ run: filled(line.split(/,(?![^(]*\))/)) })),
    ...filled(draft.hidden.split(/\n\s*\n/)).map((property) => ({ property })),
    ...filled([draft.reference]).map((reference) => ({ reference, by: draft.by })),
  ];
}

/** Throws an `InputError` for what cannot be read. */
export function exerciseOf(draft: ExerciseDraft, start: string, results: Result[]): Exercise {
  const { title, task, hint, allow } = draft;
  const lines = start.split("\n").length;
  const [locked, editable, goal] = [
    readLines(draft.locked, lines),
    readLines(draft.editable, lines),
    goalsOf(draft, results),
  ];
  if (goal.length === 0) throw InputError.of("an exercise needs a goal", "check the model, and choose one");
  const rare = {
    ...(title && { title }),
    ...(editable.length > 0 && { editable }),
    ...(allow.length > 0 && { allow }),
  };
  return { task, hint, goal, locked, start, ...rare };
}
