// A job is a whole process to time: {command(), status, output}. `command` prepares its files when first asked, and
// `status` is one exit status or a list.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { dinersInPromela } from "./models.js";

export const FOLDER = resolve("build/bench");
const CLI = resolve("dist/lib/cli.js");
const PATIENCE_SECONDS = 120;
/** Settings of the shell that would be timed too: extra certificates alone can add 50 ms to every start of Node. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };

function once(make) {
  let made;
  return () => (made ??= make());
}

function write(name, content) {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, name), content);
  return join(FOLDER, name);
}

/** Every property must hold, unless `status` says otherwise. */
export function checkFile(path, args = [], status = 0) {
  return { command: () => [process.execPath, CLI, "check", resolve(path), ...args], status };
}

export function check(name, text, args = [], status = 0) {
  return { command: once(() => checkFile(write(name, text), args).command()), status };
}

/** Ends as soon as the results of these kinds are known. */
export function firstVerdicts(path, kinds, status) {
  return {
    command: () => [process.execPath, resolve("tests/bench/first-verdicts.js"), resolve(path), ...kinds],
    status,
  };
}

export function abc(name, text, engine) {
  const command = () => {
    const circuit = execFileSync(process.execPath, [CLI, "export", write(name, text), "--as", "aiger"]);
    write(`${name}.aig`, circuit);
    return ["berkeley-abc", "-c", `read_aiger ${name}.aig; ${engine}`];
  };
  return { command: once(command), status: 0, output: /Property proved|Disproved = 0\. Undecided = 0/ };
}

export const BARE_NODE = { command: () => [process.execPath, "-e", "0"], status: 0 };

export function z3(path) {
  return { command: () => ["z3", resolve(path)], status: 0, output: /^unsat/ };
}

/** Y: SPIN's compiled verifier on nine diners. */
export const YARDSTICK = {
  command: once(() => {
    execFileSync("spin", ["-a", write("diners.pml", dinersInPromela(9))], { cwd: FOLDER });
    execFileSync("gcc", ["-O2", "-w", "-DNOREDUCE", "-DSAFETY", "-DBFS", "-o", "pan", "pan.c"], { cwd: FOLDER });
    return [join(FOLDER, "pan"), "-w22"];
  }),
  status: 0,
  output: /1008099 states, stored/,
};

/** Wall and processor seconds, and peak MiB. A run with the wrong answer has no figures. */
export function measure(job, patience = PATIENCE_SECONDS) {
  const command = job.command();
  const record = write("time.txt", "");
  const timed = ["-o", record, "-f", "%U %S %M", "timeout", String(patience), ...command];
  const settings = { cwd: FOLDER, env: ENVIRONMENT, encoding: "utf8", maxBuffer: 1 << 28 };
  const start = performance.now();
  const { status, stdout } = spawnSync("/usr/bin/time", timed, settings);
  const wall = (performance.now() - start) / 1000;
  if (![job.status].flat().includes(status) || job.output?.test(stdout) === false) {
    return { failure: `status ${status} from ${command.join(" ")}` };
  }
  const [user, system, kibibytes] = readFileSync(record, "utf8").trim().split("\n").at(-1).split(" ").map(Number);
  return { wall, processor: user + system, memory: kibibytes / 1024 };
}

export function median(numbers) {
  return numbers.toSorted((left, right) => left - right)[Math.floor(numbers.length / 2)];
}
