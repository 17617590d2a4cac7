// Tables, traces and plots as rows of text, and those as CSV and LaTeX.
import { CSV_START, csvLine, type Cell, type Series, type Table, type Trace } from "piecewise";
import { MARKS, shownValue } from "../state-words.js";
import { actionText, isInLoop } from "../trace/props.js";
import { latexText } from "./latex.js";
import type { Format } from "./save-menu.js";

function textOf(cell: Cell): string {
  return typeof cell === "string" ? cell : cell.text;
}

function toCsv({ columns, rows }: Table): Blob {
  const lines = [columns, ...rows.map(({ cells }) => cells.map(textOf))].map(csvLine);
  return new Blob([CSV_START, ...lines], { type: "text/csv" });
}

export function toLatex({ columns, rows, rowHeaders }: Table): string {
  const rule = String.raw`\hline`;
  const line = (cells: Cell[]): string => String.raw`${cells.map(textOf).map(latexText).join(" & ")} \\`;
  const body = rows.flatMap(({ cells, startsSection }) => [...(startsSection ? [rule] : []), line(cells)]);
  const alignment = `l${rowHeaders ? "|" : ""}${"l".repeat(Math.max(0, columns.length - 1))}`;
  const lines = [String.raw`\begin{tabular}{${alignment}}`, line(columns), rule, ...body, String.raw`\end{tabular}`];
  return `${lines.join("\n")}\n`;
}

export function tableFormats(table: () => Table): Format[] {
  return [
    { name: "CSV", extension: "csv", make: () => toCsv(table()) },
    { name: "LaTeX", extension: "tex", make: () => toLatex(table()) },
  ];
}

export function traceAsTable(trace: Trace): Table {
  const names = trace.columns.map(({ name }) => name);
  const hasActions = trace.states.some(({ action }) => action);
  const rows = trace.states.map((step, at) => {
    const notes = [step.mark && MARKS[step.mark], isInLoop(trace, at) && "repeats"].filter(Boolean);
    const values = names.map((name) => shownValue(step, name));
    return { cells: [String(at), ...(hasActions ? [actionText(step)] : []), ...values, notes.join(", ")] };
  });
  return { columns: ["step", ...(hasActions ? ["action"] : []), ...names, "note"], rows, rowHeaders: true };
}

export function seriesAsTable({ x, lines, xLabel }: Series): Table {
  const rows = x.map((value, at) => ({ cells: [String(value), ...lines.map(({ y }) => String(y[at] ?? ""))] }));
  return { columns: [xLabel, ...lines.map(({ name }) => name)], rows, rowHeaders: true };
}
