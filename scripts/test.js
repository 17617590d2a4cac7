// `npm test` runs every step. `npm test -- STEP [ARGUMENTS]` runs one, and hands the arguments to its tool.
import { existsSync } from "node:fs";
import { buildNative } from "./engine.js";
import { fuzz } from "./fuzz.js";
import { lint, tidy } from "./lint.js";
import { setUp, TEST_PACKAGES } from "./setup.js";
import { npmTool, run, stop } from "./shell.js";

const CORPUS = "../shared/corpus/run.mjs";

/** The parts of the corpus that must pass in full. */
const CORPUS_RUNS = [
  ["fsp"],
  ["smv"],
  ["lustre", "--tier", "core"],
  ["prism", "--tier", "core"],
  ["mdp", "--tier", "core"],
  ["cubicle", "--tier", "core"],
  ["methods"],
  ["scale"],
  ["gaps", "--tier", "core"],
  ["wrong"],
];

/** @type {Record<string, (args: string[]) => void | Promise<void>>} */
const steps = {
  build: () => run(process.execPath, ["scripts/build.js"]),
  lint,
  engine: (args) => run(`${buildNative()}/engine_tests`, args),
  fuzz,
  js: (args) => run(npmTool("vitest"), ["run", ...args]),
  tidy,
  corpus: () => {
    if (!existsSync(CORPUS)) return console.log(`Skipped: there is no ${CORPUS}`);
    for (const args of CORPUS_RUNS) run(process.execPath, [CORPUS, ...args, "--timeout", "60"]);
  },
};

const [only, ...args] = process.argv.slice(2);
if (only && !steps[only]) stop(`There is no step "${only}". The steps are: ${Object.keys(steps).join(", ")}`);
setUp(TEST_PACKAGES);
for (const [name, step] of Object.entries(steps)) {
  if (only && name !== only) continue;
  const start = Date.now();
  console.log(`\n== ${name}`);
  await step(args);
  console.log(`== ${name} took ${Math.round((Date.now() - start) / 1000)} s`);
}
