// npm run bench:peers -- [--limit SECONDS] [--every N] (MODEL | cases.jsonl)...
// Times the built command line and the language's established tool on each model, one right after the other, and prints
// a Markdown table. The tools must be on the PATH, and LTSA's jar in LTSA_JAR. Each model's times go to standard error.
import { readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { parseArgs } from "node:util";
import { setUp } from "../../scripts/setup.js";
import { stop } from "../../scripts/shell.js";

const options = { limit: { type: "string", default: "10" }, every: { type: "string", default: "1" } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const limit = Number(values.limit);
const every = Number(values.every);
if (!(limit > 0) || !Number.isInteger(every) || every < 1) stop("--limit and --every need numbers above 0");
setUp({ time: "/usr/bin/time" });

// These import npm packages, which are there only now.
const { checkFile, measure, median } = await import("./jobs.js");
const { TOOLS } = await import("./tools.js");

/** A line of a `.jsonl` list has a `file`, and may have `args`. One with `error` is no valid model. */
function casesIn(path) {
  if (!path.endsWith(".jsonl")) return [{ path: resolve(path), args: [] }];
  const lines = readFileSync(path, "utf8").trim().split("\n");
  return lines
    .map((line) => JSON.parse(line))
    .filter(({ error }) => !error)
    .map(({ file, args = [], oracle }) => ({ path: resolve(dirname(path), file), args, oracle }));
}

/** The seconds of each side, or nothing for one that gave no answer in time. */
function race(tool, model) {
  const ours = measure(checkFile(model.path, model.args, [0, 1]), limit).wall;
  const theirs = measure({ ...tool, command: () => tool.command(model, limit) }, limit).wall;
  const shown = (seconds) => seconds?.toFixed(2) ?? "none";
  console.error(`${basename(model.path)}: ours ${shown(ours)}, ${tool.name} ${shown(theirs)}`);
  return { ours, theirs };
}

function summary(races) {
  const both = races.filter(({ ours, theirs }) => ours && theirs);
  const ratios = both.map(({ ours, theirs }) => ours / theirs).toSorted((left, right) => left - right);
  const answered = (side) => races.filter((each) => each[side]).length;
  const typical = (side) => median(both.map((each) => each[side]));
  const figures = [typical("ours"), typical("theirs"), ratios[0], median(ratios), ratios.at(-1)];
  return [races.length, answered("ours"), answered("theirs"), ...figures.map((figure) => figure?.toFixed(2) ?? "")];
}

const cases = positionals.flatMap(casesIn);
if (cases.length === 0) stop("Name some models, or a cases.jsonl that lists them.");
const print = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const COUNTS = ["models", "we answer", "it answers"];
const FIGURES = ["our median, s", "its median, s", "best ratio", "median ratio", "worst ratio"];
print("peer", ...COUNTS, ...FIGURES);
print(...["peer", ...COUNTS, ...FIGURES].fill("---"));
for (const tool of TOOLS) {
  const models = cases.filter(({ path }) => tool.files.test(path)).filter((_, at) => at % every === 0);
  if (models.length === 0) continue;
  if (tool.isThere) print(tool.name, ...summary(models.map((model) => race(tool, model))));
  else console.error(`Skipped ${models.length} models: ${tool.name} is not installed.`);
}
