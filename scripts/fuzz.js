// Drives the libFuzzer targets of tests/fuzz, from seeds made of our own examples.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { extname } from "node:path";
import { parseArgs } from "node:util";
import { buildNative } from "./engine.js";
import { filesIn, run, runAll, stop } from "./shell.js";

/** @type {Record<string, string>} */
const LANGUAGES = {
  ".lts": "fsp",
  ".smv": "smv",
  ".lus": "lustre",
  ".cub": "cubicle",
  ".vmt": "vmt",
  ".pm": "prism",
  ".sm": "prism",
  ".nm": "prism",
};
const TARGETS = [...new Set(Object.values(LANGUAGES)), "request"];

/** Each kind of request, with the fields that it takes. */
const QUERIES = [
  { op: "check" },
  { op: "outline" },
  { op: "moves", state: { x: "0" }, inputs: { x: "1" } },
  { op: "graph", limit: 9, around: [] },
  { op: "states", offset: 0, count: 3, filter: "" },
  { op: "export", format: "smt2" },
  { op: "languages" },
];

/** The run in CI. The seeds count among its inputs. */
const SHORT_RUN = ["-seed=1", "-runs=120"];
const BOUNDS = ["-max_len=4096", "-timeout=60", "-rss_limit_mb=3000", "-print_final_stats=1", "-print_funcs=0"];

/** @typedef {{ language: string, text: string, options: { props?: string } }} Example */

/** @returns {Example[]} */
function examples() {
  return filesIn(["examples", "tour", "tests/samples"]).flatMap((path) => {
    const language = LANGUAGES[extname(path)];
    if (!language) return [];
    /** @type {(extension: string) => string | undefined} */
    const beside = (extension) => {
      const file = path.replace(/\.\w+$/, extension);
      return existsSync(file) ? readFileSync(file, "utf8") : undefined;
    };
    const options = { props: beside(".props"), ...JSON.parse(beside(".json") ?? "{}").options };
    return [{ language, text: readFileSync(path, "utf8"), options }];
  });
}

/**
 * @param {string} target
 * @returns {string[]}
 */
function seedsOf(target) {
  if (target === "request") {
    return examples().map(({ text, options }, at) =>
      JSON.stringify({ ...QUERIES[at % QUERIES.length], options, text }),
    );
  }
  const own = examples().filter(({ language }) => language === target);
  return own.map(({ text, options }) => (options.props ? `${text}\f${options.props}` : text));
}

/**
 * @param {string} folder
 * @param {string[]} seeds
 */
function writeSeeds(folder, seeds) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  seeds.forEach((seed, at) => writeFileSync(`${folder}/${at}`, seed));
}

/**
 * The command that fuzzes one target: for so many seconds, or else briefly.
 * @param {string} program
 * @param {string} target
 * @param {string | undefined} seconds
 * @returns {string[]}
 */
function commandFor(program, target, seconds) {
  const folder = `build/fuzz/${target}`;
  writeSeeds(`${folder}/seeds`, seedsOf(target));
  mkdirSync(`${folder}/learned`, { recursive: true });
  const plan = seconds ? [`-max_total_time=${seconds}`, `${folder}/learned`] : SHORT_RUN;
  // Recording who allocated each block takes much of the time. The replay of a finding shows it.
  const environment = ["env", `PIECEWISE_FUZZ=${target}`, "ASAN_OPTIONS=malloc_context_size=2"];
  return [...environment, program, ...BOUNDS, `-artifact_prefix=${folder}/`, ...plan, `${folder}/seeds`];
}

/**
 * Takes targets, by default all. With `--seconds N` each runs that long and keeps what it learns for the next time.
 * @param {string[]} args
 */
export async function fuzz(args) {
  const { values, positionals } = parseArgs({ args, options: { seconds: { type: "string" } }, allowPositionals: true });
  const unknown = positionals.find((target) => !TARGETS.includes(target));
  if (unknown) stop(`There is no target "${unknown}". The targets are: ${TARGETS.join(", ")}`);
  const program = `${buildNative()}/engine_fuzz`;
  const targets = positionals.length > 0 ? positionals : TARGETS;
  const commands = targets.map((target) => commandFor(program, target, values.seconds));
  if (values.seconds) return commands.forEach(([command = "", ...rest]) => run(command, rest));
  const jobs = Number(process.env.PIECEWISE_JOBS ?? availableParallelism());
  if (!(await runAll(commands, jobs))) stop("The fuzzer found a fault; docs/limits.md says how to replay it.");
}
