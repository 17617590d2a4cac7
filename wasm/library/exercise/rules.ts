// What an answer must keep of the start, whatever the goals are. Each rule gives its fault as a sentence, or nothing.
import type { Result } from "../report.js";
import type { Exercise } from "../scene.js";
import { picks } from "./goals.js";
import type { Grammar } from "./grammars.js";
import { lockedLines } from "./locks.js";
import { areNeighbours, areSame, firstLine, hasAny, isSourceOf, type Statement } from "./statements.js";

/** A text as the rules see it. */
export interface Reading {
  statements: Statement[];
  results: Result[];
}

/** The runs of locked tokens, as texts. One is empty where the statement begins or ends in an open line. */
function lockedRuns({ tokens }: Statement, isLocked: (line: number) => boolean): string[] {
  const runs = [""];
  tokens.forEach(({ text, line }, at) => {
    const since = tokens[at - 1]?.line ?? line;
    const lines = Array.from({ length: line - since + 1 }, (_, offset) => since + offset);
    if (!lines.every(isLocked) && (runs.length === 1 || runs.at(-1) !== "")) runs.push("");
    if (isLocked(line)) runs[runs.length - 1] += `<${text}>`;
  });
  return runs;
}

/** Whether the statement is the runs, with anything between them. */
function isMadeOf({ words }: Statement, runs: string[]): boolean {
  const text = words.map((word) => `<${word}>`).join("");
  const [first = "", last = ""] = [runs[0], runs.at(-1)];
  if (runs.length === 1) return text === first;
  let end = first.length;
  for (const run of runs.slice(1, -1)) {
    if (!text.includes(run, end)) return false;
    end = text.indexOf(run, end) + run.length;
  }
  return text.startsWith(first) && text.slice(end).endsWith(last);
}

/** A locked line must stay live code, in the same module, and its statement must not go on outside it. */
export function lockFault(start: Statement[], answer: Statement[], exercise: Exercise): string | undefined {
  const locked = new Set(lockedLines(exercise));
  let from = 0;
  for (const statement of start) {
    const line = statement.tokens.find((token) => locked.has(token.line))?.line;
    if (line === undefined) continue;
    const runs = lockedRuns(statement, (each) => locked.has(each));
    from = 1 + answer.findIndex((each, at) => at >= from && areNeighbours(each, statement) && isMadeOf(each, runs));
    if (from === 0) return `Locked line ${line} of the start must stay live code that means what it did.`;
  }
  return undefined;
}

/** Whether the author has left the statement open on purpose: by its lines, or by locking all but properties. */
function isMeantToChange(statement: Statement, all: Statement[], exercise: Exercise, grammar: Grammar): boolean {
  const locked = new Set(lockedLines(exercise));
  const isOpen = ({ tokens }: Statement): boolean => tokens.some(({ line }) => !locked.has(line));
  const areClaims = all.filter(isOpen).every((each) => hasAny(each, [...grammar.properties, ...grammar.vocabulary]));
  return isOpen(statement) && (exercise.editable !== undefined || areClaims);
}

/** The goals speak of the start's own properties: each must be as it was, and be checked as often. */
export function propertyFault(
  start: Reading,
  answer: Reading,
  exercise: Exercise,
  grammar: Grammar,
): string | undefined {
  const wanted = start.results.filter((result) => exercise.goal.some((goal) => picks(goal, result)));
  for (const statement of start.statements) {
    const about = hasAny(statement, grammar.properties) ? wanted.filter((each) => isSourceOf(statement, each)) : [];
    if (about.length === 0 && !hasAny(statement, grammar.vocabulary)) continue;
    if (isMeantToChange(statement, start.statements, exercise, grammar)) continue;
    const twins = answer.statements.filter((each) => areSame(each, statement));
    const subject = `The property in line ${firstLine(statement)} of the start`;
    if (twins.length === 0) return `${subject} must stay as it was, since the goal is about it.`;
    const checked = answer.results.filter((result) => twins.some((twin) => isSourceOf(twin, result)));
    if (checked.length < about.length) return `${subject} is no longer checked wherever it was.`;
  }
  return undefined;
}

/** The constraints that the answer has beyond the start's. One that takes the place of another is an edit. */
export function addedConstraints(
  start: Statement[],
  answer: Statement[],
  grammar: Grammar,
  target?: string,
): Statement[] {
  return [...grammar.constraints, ...grammar.targetConstraints].flatMap((word) => {
    const counts = (each: Statement): boolean =>
      each.words.includes(word) && (grammar.constraints.includes(word) || each.part === target);
    const [before, after] = [start.filter(counts), answer.filter(counts)];
    return after.length > before.length ? after.filter((each) => !before.some((old) => areSame(old, each))) : [];
  });
}
