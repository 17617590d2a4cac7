// `piecewise check --expect FILE`.
import { writeFile } from "node:fs/promises";
import { csvLine } from "../library/csv.js";
import { escapeMarkup } from "../library/embed.js";
import { Engine } from "../library/engine.js";
import { describeGoal, grade, type Grade } from "../library/exercise.js";
import { nodePlatform } from "../library/node-platform.js";
import type { Options } from "../library/options.js";
import { emptyReport, InputError } from "../library/report.js";
import type { Exercise } from "../library/scene.js";
import { readExpectation } from "./expectation.js";
import type { Arguments } from "./flags.js";
import { readInput } from "./input.js";
import { painterFor, printable } from "./terminal.js";

/** So that one runaway submission does not hold up the rest. */
const DEFAULT_TIMEOUT = 60;

type Row = Grade & { file: string };

async function gradeFile(
  engine: Engine,
  args: Arguments,
  file: string,
  exercise: Exercise,
  fixed: Options,
): Promise<Row> {
  try {
    const { text, options } = await readInput(args, file);
    const given = Object.entries({ ...options, filename: fixed.filename ?? options.filename }).filter(
      ([, value]) => value !== undefined,
    );
    return {
      file,
      ...grade(
        text,
        await engine.check(text, { timeout: DEFAULT_TIMEOUT, ...fixed, ...Object.fromEntries(given) }),
        exercise,
      ),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { file, ...grade(exercise.start ?? "", emptyReport(error.diagnostics), exercise) };
  }
}

function toJunit(rows: Row[]): string {
  const xml = (text: string): string => escapeMarkup(printable(text));
  const cases = rows.map(({ file, passed, faults }) => {
    const failure = passed ? "" : `<failure message="${xml(faults[0] ?? "")}">${xml(faults.join("\n"))}</failure>`;
    return `  <testcase classname="piecewise" name="${xml(file)}">${failure}</testcase>\n`;
  });
  const failures = rows.filter(({ passed }) => !passed).length;
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuite name="piecewise" tests="${rows.length}" failures="${failures}">\n${cases.join("")}</testsuite>\n`;
}

function toCsv(rows: Row[], exercise: Exercise): string {
  const word = (flag: boolean): string => (flag ? "yes" : "no");
  const lines = rows.map(({ file, passed, goals, faults }) => [
    file,
    word(passed),
    ...goals.map(({ met }) => word(met)),
    faults.join(" "),
  ]);
  return [["file", "passed", ...exercise.goal.map(describeGoal), "faults"], ...lines].map(csvLine).join("");
}

async function writeIfAsked(path: string | undefined, content: string): Promise<void> {
  if (path === undefined) return;
  await writeFile(path, content).catch((error: Error) => {
    throw InputError.of(`cannot write ${path}: ${error.message}`, "check the path");
  });
}

export async function gradeFiles(args: Arguments): Promise<number> {
  const { exercise, options } = await readExpectation(args.text("expect") ?? "");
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
  await writeIfAsked(args.text("junit"), toJunit(rows));
  await writeIfAsked(args.text("csv"), toCsv(rows, exercise));
  return passed === rows.length ? 0 : 1;
}
