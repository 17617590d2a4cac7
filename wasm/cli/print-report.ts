import type { Report, Result } from "../library/report.js";
import type { Cell, Figure, Step, Trace } from "../library/shapes.js";
import { painterFor, printable, type Paint } from "./terminal.js";

const INDENT = " ".repeat(10);
const MOST_ROWS = 60;

function changes(step: Step, before: Step | undefined): string {
  const changed = Object.entries(step.values).filter(([name, value]) => before?.values[name] !== value);
  return changed.map(([name, value]) => `${name}=${step.names?.[name] ?? value}`).join(", ");
}

function aligned(rows: string[][]): string[] {
  const widths = (rows[0] ?? []).map((_, at) => Math.max(...rows.map((row) => row[at]?.length ?? 0)));
  return rows.map((row) =>
    row
      .map((cell, at) => cell.padEnd(widths[at] ?? 0))
      .join("  ")
      .trimEnd(),
  );
}

/** Keeps both ends of a long list. */
function abridged(rows: string[][]): string[] {
  if (rows.length <= MOST_ROWS) return aligned(rows);
  const lines = aligned([...rows.slice(0, MOST_ROWS / 2), ...rows.slice(-MOST_ROWS / 2)]);
  return lines.toSpliced(MOST_ROWS / 2, 0, `... ${rows.length - MOST_ROWS} more; --json has them all`);
}

function traceLines({ states, loop, lanes }: Trace): string[] {
  const rows = states.map((step, at) => [
    String(at).padStart(3),
    ...(states.some(({ action }) => action) ? [step.action ?? ""] : []),
    changes(step, states[at - 1]),
  ]);
  // Where actions tell the story, the initial state says nothing.
  const lines = abridged(lanes && states.length > 1 ? rows.slice(1) : rows);
  return loop === undefined ? lines : [...lines, `then from step ${loop + 1} again, forever`];
}

function figureLines(figure: Figure): string[] {
  const text = (cell: Cell): string => (typeof cell === "string" ? cell : cell.text);
  if (figure.shape === "text")
    return [
      `${figure.title}:`,
      ...abridged(
        figure.text
          .trimEnd()
          .split("\n")
          .map((line) => [`  ${line}`]),
      ),
    ];
  if (figure.shape !== "table") return [];
  return [
    `${figure.title}:`,
    ...abridged([figure.columns, ...figure.rows.map(({ cells }) => cells.map(text))]).map((line) => `  ${line}`),
  ];
}

function resultLines(result: Result, explain: boolean, paint: Paint): string[] {
  const isInDoubt = result.verdict === "unknown" || result.vacuous;
  const colour = result.verdict === "violated" ? "red" : isInDoubt ? "yellow" : "green";
  const word = result.vacuous ? "vacuous" : (result.verdict ?? "value");
  const { rounds = [], figures = [] } = result.evidence;
  const details = [
    ...(typeof result.evidence.statement === "string" ? [result.evidence.statement] : []),
    ...(result.reason ? [result.reason] : []),
    ...(result.evidence.witness === true ? ["a witness:"] : []),
    ...(result.trace ? traceLines(result.trace) : []),
    ...(explain ? rounds.map(({ sentence }, at) => `round ${at + 1}: ${sentence}`) : []),
    ...figures.filter((figure) => explain || figure.id === "answer").flatMap(figureLines),
  ];
  const line = result.line && !result.source ? paint("dim", `  (line ${result.line})`) : "";
  const head = paint(colour, word.padEnd(INDENT.length)) + printable(result.summary) + line;
  return [head, ...details.map((detail) => INDENT + printable(detail))];
}

/** `toLocaleString` would load locale data, which takes as long as a small check. */
function withCommas(number: number): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function printReport({ model, results }: Report, explain: boolean): void {
  const count = (number: number | undefined, noun: string): string[] =>
    number === undefined ? [] : [`${withCommas(number)} ${noun}${number === 1 ? "" : "s"}`];
  const size = [...count(model.states, "state"), ...count(model.transitions, "transition")].join(", ");
  const heading = [model.target, size].filter(Boolean).join(": ");
  if (heading && results.length > 0) process.stdout.write(`${printable(heading)}\n\n`);
  const paint = painterFor(process.stdout);
  const lines = results.flatMap((result) => resultLines(result, explain, paint));
  process.stdout.write(lines.map((line) => `${line}\n`).join(""));
}
