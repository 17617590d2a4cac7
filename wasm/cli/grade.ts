// `piecewise check --expect FILE`.
import { Engine } from "../library/engine.js";
import { grade } from "../library/exercise.js";
import { nodePlatform } from "../library/node-platform.js";
import type { Options } from "../library/options.js";
import { emptyReport, InputError } from "../library/report.js";
import type { Exercise } from "../library/scene.js";
import { readExpectation } from "./expectation.js";
import type { Arguments } from "./flags.js";
import { CSV_OPENING, JUNIT_OPENING, toCsv, toJunit, type Row } from "./grade-formats.js";
import { readInput } from "./input.js";
import { mergeOptions } from "./merge-options.js";
import { refuseToOverwrite, writeOutput } from "./output.js";
import { painterFor, printable } from "./terminal.js";

/** So that one runaway submission does not hold up the rest. */
const DEFAULT_TIMEOUT = 60;

async function gradeFile(
  engine: Engine,
  args: Arguments,
  file: string,
  exercise: Exercise,
  fixed: Options,
): Promise<Row> {
  try {
    const { text, options } = await readInput(args, file);
    const merged = mergeOptions(fixed, { ...options, filename: fixed.filename ?? options.filename });
    const report = await engine.check(text, { timeout: DEFAULT_TIMEOUT, ...merged });
    return { file, ...grade(text, report, exercise) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { file, ...grade(exercise.start ?? "", emptyReport(error.diagnostics), exercise) };
  }
}

export async function gradeFiles(args: Arguments): Promise<number> {
  const { exercise, options } = await readExpectation(args.text("expect") ?? "");
  const [junit, csv] = [args.text("junit"), args.text("csv")];
  if (junit) refuseToOverwrite(junit, JUNIT_OPENING);
  if (csv) refuseToOverwrite(csv, CSV_OPENING);
  if (args.positionals.length === 0) throw InputError.of("no file is given", "name the files to grade");
  if (exercise.locked?.length && exercise.start === undefined)
    throw InputError.of("the exercise locks lines, but has no 'start'", "add the text that students began with");
  const engine = new Engine(nodePlatform);
  const paint = painterFor(process.stdout);
  const rows: Row[] = [];
  for (const file of args.positionals) {
    const row = await gradeFile(engine, args, file, exercise, options);
    rows.push(row);
    const lines = [
      `${row.passed ? paint("green", "pass") : paint("red", "FAIL")}  ${printable(file)}`,
      ...row.faults.map((fault) => `      ${printable(fault)}`),
    ];
    if (!args.has("json")) console.log("%s", lines.join("\n"));
  }
  engine.close();
  const passed = rows.filter((row) => row.passed).length;
  console.log(
    "%s",
    args.has("json") ? JSON.stringify({ schema: 1, grades: rows }) : `${passed} of ${rows.length} passed`,
  );
  if (junit) writeOutput(junit, toJunit(rows));
  if (csv) writeOutput(csv, toCsv(rows, exercise));
  return passed === rows.length ? 0 : 1;
}
