// `piecewise check FILE --certificate DIR`.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { InputError, type Report } from "../library/report.js";
import { refuseToOverwrite, writeOutput } from "./output.js";
import { printDiagnostics } from "./print-diagnostics.js";
import { printable } from "./terminal.js";

/** Each file opens with this comment, by which a later run knows it. */
const MARK = "Written by piecewise check --certificate";
const OPENING = new RegExp(`^(;|//) ${MARK}\\r?\\n`);

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw InputError.of(`cannot write ${folder}: ${(error as Error).message}`, "name a folder for the certificates");
  }
}

/** Writes all of the report's certificates, or none if another file is in the way of one. */
export function writeCertificates({ results }: Report, folder: string): void {
  const files = results.flatMap(({ certificate = [] }) => certificate);
  if (files.length === 0) {
    const hint = "proved invariants, guarantees and assumptions have one; see docs/certified.md";
    return printDiagnostics([{ severity: "warning", message: "no result has a certificate", hint }]);
  }
  makeFolder(folder);
  for (const { name } of files) refuseToOverwrite(join(folder, name), OPENING);
  for (const { name, text } of files) {
    writeOutput(join(folder, name), `${name.endsWith(".smt2") ? ";" : "//"} ${MARK}\n${text}`);
  }
  console.error(
    "%s",
    `Wrote ${files.length} ${files.length === 1 ? "file" : "files"} of proof to ${printable(folder)}`,
  );
}
