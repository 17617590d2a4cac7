// npm run bench -- [--runs N] [--no-build] [PART OF A ROW'S NAME]...
// Prints a Markdown table. Each round runs every process once, and a ratio is the median over the rounds.
import { cpus, loadavg } from "node:os";
import { parseArgs } from "node:util";
import { BUILD_PACKAGES, setUp } from "../../scripts/setup.js";
import { run, stop } from "../../scripts/shell.js";

const PEERS = {
  spin: "spin",
  gcc: "gcc",
  "berkeley-abc": "berkeley-abc",
  z3: "z3",
  time: "/usr/bin/time",
  chromium: "chromium",
};
const MOST_PAGE_MS = 100;
const MOST_IC3_RATIO = 1.5;

const options = { runs: { type: "string", default: "3" }, "no-build": { type: "boolean" } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const runs = Number(values.runs);
if (!Number.isInteger(runs) || runs < 1) stop("--runs needs a whole number above 0");
setUp({ ...BUILD_PACKAGES, ...PEERS });
if (!values["no-build"]) run(process.execPath, ["scripts/build.js"], { PIECEWISE_QUICK: "0" });

// These import npm packages, which are there only now.
const { measure, median, YARDSTICK } = await import("./jobs.js");
const { measurePage, PAGE_ROWS } = await import("./page.js");
const { ROWS } = await import("./rows.js");

const isWanted = ({ name }) => positionals.length === 0 || positionals.some((part) => name.includes(part));
const rows = ROWS.filter(isWanted).map((row) => ({ peer: YARDSTICK, unit: "Y", ...row }));
const pageRows = PAGE_ROWS.filter(isWanted);
if (rows.length + pageRows.length === 0)
  stop(`No row matches. They are:\n${[...ROWS, ...PAGE_ROWS].map(({ name }) => name).join("\n")}`);

const samples = new Map(
  rows.flatMap(({ peer, job }) => [
    [peer, []],
    [job, []],
  ]),
);
for (let round = 1; round <= runs; round++) {
  console.error(`Round ${round} of ${runs}`);
  for (const [job, list] of samples) list.push(measure(job));
}

const typical = (job, key) => median(samples.get(job).map((sample) => sample[key]));
const ratio = ({ job, peer }, key) =>
  median(samples.get(job).map((sample, round) => sample[key] / samples.get(peer)[round][key]));
const failureOf = ({ job, peer }) =>
  [...samples.get(job), ...samples.get(peer)].find(({ failure }) => failure)?.failure;
const print = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const verdict = (isMet) => (isMet ? "met" : "missed");

function printRow(row) {
  const { name, job, unit, most, mostMemory = Infinity, mostMemoryRatio = Infinity } = row;
  if (failureOf(row)) {
    process.exitCode = 1;
    return print(name, "", "", `failed: ${failureOf(row)}`, "", "", "");
  }
  const memory = typical(job, "memory");
  const isMet = ratio(row, "wall") <= most && memory <= mostMemory && ratio(row, "memory") <= mostMemoryRatio;
  const target = [most, row.mostMemory && `${mostMemory} MiB`, row.mostMemoryRatio && `${mostMemoryRatio} × memory`];
  print(
    name,
    typical(job, "wall").toFixed(2),
    memory.toFixed(0),
    `${ratio(row, "wall").toFixed(2)} ${unit}`,
    ratio(row, "processor").toFixed(2),
    target.filter(Boolean).join(", "),
    most ? verdict(isMet) : "",
  );
}

print("work", "seconds", "MiB", "ratio", "by processor time", "target", "result");
print(...Array(7).fill("---"));
rows.forEach(printRow);
const hard = rows.filter((row) => row.name.startsWith("ic3/") && !failureOf(row) && typical(row.peer, "wall") > 1);
if (hard.length > 0) {
  const mean = (key) => hard.reduce((product, row) => product * ratio(row, key), 1) ** (1 / hard.length);
  const name = `ic3, geometric mean of the ${hard.length} that take ABC over 1 s`;
  print(
    name,
    "",
    "",
    `${mean("wall").toFixed(2)} × ABC`,
    mean("processor").toFixed(2),
    MOST_IC3_RATIO,
    verdict(mean("wall") <= MOST_IC3_RATIO),
  );
}
const delays = pageRows.length > 0 ? await measurePage(pageRows) : [];
delays.forEach((ms, at) =>
  print(pageRows[at].name, "", "", `${ms.toFixed(0)} ms`, "", `${MOST_PAGE_MS} ms`, verdict(ms <= MOST_PAGE_MS)),
);

const yardstick = samples.has(YARDSTICK) ? `Y = ${typical(YARDSTICK, "wall")?.toFixed(2)} s. ` : "";
console.log(
  `\n${yardstick}${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}, load ${loadavg()[1].toFixed(1)}.`,
);
