// Grades as files for other tools.
import { CSV_START, csvLine } from "../library/csv.js";
import { escapeMarkup } from "../library/embed.js";
import { describeGoal, type Grade } from "../library/exercise/goals.js";
import type { Exercise } from "../library/scene.js";
import { printable } from "./terminal.js";

/** `notGraded` is the reason, where the trouble was not the student's. */
export type Row = Grade & { file: string; notGraded?: string };

/** How the files start that this release and earlier ones write. */
export const JUNIT_OPENING = /^<\?xml[^>]*>\s*<testsuite name="piecewise"/;
export const CSV_OPENING = /^\uFEFF?file,passed,/;

export function toJunit(rows: Row[]): string {
  const xml = (text: string): string => escapeMarkup(printable(text));
  const cases = rows.map(({ file, passed, faults, notGraded }) => {
    const tag = notGraded ? "error" : "failure";
    const message = (notGraded ? "not graded: " : "") + (faults[0] ?? "");
    const body = passed ? "" : `<${tag} message="${xml(message)}">${xml(faults.join("\n"))}</${tag}>`;
    return `  <testcase classname="piecewise" name="${xml(file)}">${body}</testcase>\n`;
  });
  const errors = rows.filter(({ notGraded }) => notGraded).length;
  const failures = rows.filter(({ passed }) => !passed).length - errors;
  const suite = `<testsuite name="piecewise" tests="${rows.length}" failures="${failures}" errors="${errors}">`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n${suite}\n${cases.join("")}</testsuite>\n`;
}

export function toCsv(rows: Row[], exercise: Exercise): string {
  const word = (flag: boolean): string => (flag ? "yes" : "no");
  const lines = rows.map(({ file, passed, goals, faults, notGraded }) => [
    file,
    notGraded ? "not graded" : word(passed),
    ...goals.map(({ met }) => (notGraded ? "" : word(met))),
    faults.join(" "),
  ]);
  return CSV_START + [["file", "passed", ...exercise.goal.map(describeGoal), "faults"], ...lines].map(csvLine).join("");
}
