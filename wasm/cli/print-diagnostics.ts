import { dirname, isAbsolute, join } from "node:path";
import type { Diagnostic } from "../library/report.js";
import type { Input } from "./input.js";
import { painterFor, printable } from "./terminal.js";

const EXCERPT_WIDTH = 100;

function textOf(source: string | undefined, { text, options }: Input): string | undefined {
  if (source === undefined) return text;
  if (source === "props" || source === "assumption") return options[source];
  return options.files?.[source] ?? options.properties?.[Number(source.replace("property ", "")) - 1];
}

/** The line of the diagnostic, with its place underlined. */
function excerpt({ line = 0, column = 1, endLine, endColumn = 0, source }: Diagnostic, input: Input): string[] {
  const text = textOf(source, input)?.split("\n")[line - 1];
  if (text === undefined) return [];
  const start = Math.max(0, column - 1 - EXCERPT_WIDTH * 0.75);
  const characters = [...text.replaceAll("\t", " ")].slice(start, start + EXCERPT_WIDTH);
  const offset = column - 1 - start;
  const width = Math.min(endLine === line ? endColumn - column : Infinity, characters.length - offset);
  return [`    ${characters.join("")}`, `    ${" ".repeat(offset)}${"^".repeat(Math.max(1, width))}`];
}

/** An included file goes by a path from here, as the model does, so that an editor can open it. */
function nameOf(source: string | undefined, input?: Input): string {
  if (source === undefined) return input?.path ?? "piecewise";
  return input?.options.files?.[source] === undefined || isAbsolute(source)
    ? source
    : join(dirname(input.path), source);
}

export function printDiagnostics(diagnostics: Diagnostic[], input?: Input): void {
  const paint = painterFor(process.stderr);
  for (const diagnostic of diagnostics) {
    const { severity, source, line, column, message, hint } = diagnostic;
    const place = [nameOf(source, input), line, column].filter(Boolean).join(":");
    const details = [...(input ? excerpt(diagnostic, input) : []), ...(hint ? [`    hint: ${hint}`] : [])];
    const label = paint(severity === "error" ? "red" : "yellow", severity);
    console.error("%s", [`${printable(place)}: ${label}: ${printable(message)}`, ...details.map(printable)].join("\n"));
  }
}
