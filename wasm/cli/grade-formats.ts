// Grades as files for other tools.
import { CSV_START, csvLine } from "../library/csv.js";
import { escapeMarkup } from "../library/embed.js";
import { describeGoal, type Grade } from "../library/exercise.js";
import type { Exercise } from "../library/scene.js";
import { printable } from "./terminal.js";

export type Row = Grade & { file: string };

/** How the files start that this release and earlier ones write. */
export const JUNIT_OPENING = /^<\?xml[^>]*>\s*<testsuite name="piecewise"/;
export const CSV_OPENING = /^\uFEFF?file,passed,/;

export function toJunit(rows: Row[]): string {
  const xml = (text: string): string => escapeMarkup(printable(text));
  const cases = rows.map(({ file, passed, faults }) => {
    const failure = passed ? "" : `<failure message="${xml(faults[0] ?? "")}">${xml(faults.join("\n"))}</failure>`;
    return `  <testcase classname="piecewise" name="${xml(file)}">${failure}</testcase>\n`;
  });
  const failures = rows.filter(({ passed }) => !passed).length;
  const suite = `<testsuite name="piecewise" tests="${rows.length}" failures="${failures}">`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n${suite}\n${cases.join("")}</testsuite>\n`;
}

export function toCsv(rows: Row[], exercise: Exercise): string {
  const word = (flag: boolean): string => (flag ? "yes" : "no");
  const lines = rows.map(({ file, passed, goals, faults }) => [
    file,
    word(passed),
    ...goals.map(({ met }) => word(met)),
    faults.join(" "),
  ]);
  return CSV_START + [["file", "passed", ...exercise.goal.map(describeGoal), "faults"], ...lines].map(csvLine).join("");
}
