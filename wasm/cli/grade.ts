// `piecewise check --expect FILE`.
import { basename } from "node:path";
import { Engine } from "../library/engine.js";
import { errorOf, gradeOf, type Grade } from "../library/exercise/goals.js";
import { Grader } from "../library/exercise/grader.js";
import { readLink } from "../library/link.js";
import { nodePlatform } from "../library/node-platform.js";
import type { Options } from "../library/options.js";
import { InputError } from "../library/report.js";
import type { Exercise, View } from "../library/scene.js";
import { isLink, readExpectation, shelvesOf } from "./expectation.js";
import type { Arguments } from "./flags.js";
import { CSV_OPENING, JUNIT_OPENING, toCsv, toJunit, type Row } from "./grade-formats.js";
import { readIncludes } from "./includes.js";
import { readOptions, readText } from "./input.js";
import { mergeOptions } from "./merge-options.js";
import { refuseToOverwrite, writeOutput } from "./output.js";
import { expandPattern } from "./patterns.js";
import { painterFor, printable } from "./terminal.js";

/** So that one runaway submission does not hold up the rest. */
const DEFAULT_TIMEOUT = 60;

/** A file, a link, or a file that holds one. Of a link only the texts and the moves count: a student can change the rest. */
async function readAnswer(file: string): Promise<{ text: string; view?: View; options?: Options }> {
  const text = isLink(file) ? file : await readText(file);
  if (!isLink(text.trim())) return { text };
  const scene = readLink(text.trim());
  if (!scene) throw InputError.of("the link holds no model");
  return scene;
}

/** A flag that turns a sound start into one with errors would fail every student. */
async function refuseBadFlags(engine: Engine, { start }: Exercise, own: Options, merged: Options): Promise<void> {
  if (start === undefined) return;
  const { diagnostics } = await engine.outline(start, merged);
  if (errorOf({ diagnostics }) && !errorOf(await engine.outline(start, own))) throw new InputError(diagnostics);
}

function toRow(file: string, grade: Grade): Row {
  return { file, ...grade, goals: grade.goals.map(({ text, met, why }) => ({ text, met, why })) };
}

function printRow({ file, passed, faults, notGraded }: Row): void {
  const paint = painterFor(process.stdout);
  const word = notGraded ? paint("yellow", "not graded") : passed ? paint("green", "pass") : paint("red", "FAIL");
  console.log("%s", [`${word}  ${printable(file)}`, ...faults.map((fault) => `      ${printable(fault)}`)].join("\n"));
}

/** Ctrl-C leaves the rest not graded. */
async function gradeAll(args: Arguments, exercise: Exercise, own: Options): Promise<Row[]> {
  const options = { timeout: DEFAULT_TIMEOUT, ...mergeOptions(own, await readOptions(args)) };
  const [engine, interrupt, rows] = [new Engine(nodePlatform), new AbortController(), [] as Row[]];
  process.once("SIGINT", () => interrupt.abort(new Error("the grading was interrupted")));
  const shared = exercise.start?.trim() ? new Grader(engine, exercise, options) : undefined;
  for (const file of args.positionals.flatMap(expandPattern)) {
    try {
      interrupt.signal.throwIfAborted();
      const { text, view, options: brought } = await readAnswer(file);
      await refuseBadFlags(engine, exercise, own, options);
      const shelves = [...shelvesOf(args.text("expect") ?? "", own), ...shelvesOf(file, brought)];
      const included = readIncludes(text, shelves);
      // Without a start, the file's name tells its language.
      const named = { ...(!shared && { filename: basename(file) }), ...options };
      const files = { ...included, ...options.files };
      const grader = shared && !included ? shared : new Grader(engine, exercise, { ...named, files });
      rows.push(toRow(file, await grader.grade(text, { view, signal: interrupt.signal })));
    } catch (error) {
      const notGraded = (error as Error).message;
      rows.push({ ...toRow(file, gradeOf(exercise, [], [notGraded])), notGraded });
    }
    if (!args.has("json")) rows.slice(-1).forEach(printRow);
  }
  engine.close();
  return rows;
}

export async function gradeFiles(args: Arguments): Promise<number> {
  const { exercise, options } = await readExpectation(args.text("expect") ?? "");
  const [junit, csv] = [args.text("junit"), args.text("csv")];
  if (junit) refuseToOverwrite(junit, JUNIT_OPENING);
  if (csv) refuseToOverwrite(csv, CSV_OPENING);
  if (args.positionals.length === 0) throw InputError.of("no file is given", "name the files to grade");
  if ((exercise.locked?.length || exercise.editable) && exercise.start === undefined)
    throw InputError.of("the exercise locks lines, but has no 'start'", "add the text that students began with");
  const rows = await gradeAll(args, exercise, options);
  const [passed, left] = [rows.filter((row) => row.passed).length, rows.filter((row) => row.notGraded).length];
  const tally = `${passed} of ${rows.length - left} passed${left > 0 ? `, and ${left} not graded` : ""}`;
  console.log("%s", args.has("json") ? JSON.stringify({ schema: 1, grades: rows }) : tally);
  if (junit) writeOutput(junit, toJunit(rows));
  if (csv) writeOutput(csv, toCsv(rows, exercise));
  return left > 0 ? 2 : passed === rows.length ? 0 : 1;
}
