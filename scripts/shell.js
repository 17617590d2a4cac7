import { spawn, spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
process.chdir(root);

/**
 * Ends the script with a message.
 * @param {string} message
 * @returns {never}
 */
export function stop(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

/**
 * Runs a command in view of the user, and ends the script if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 */
export function run(command, args, env = {}) {
  const { status } = spawnSync(command, args, { stdio: "inherit", env: { ...process.env, ...env } });
  if (status !== 0) stop(`Failed: ${[command, ...args].join(" ").slice(0, 200)}`);
}

/**
 * Runs commands, `jobs` at a time, and prints the output of each in one piece.
 * @param {string[][]} commands
 * @param {number} jobs
 * @returns {Promise<boolean>} Whether all of them succeeded.
 */
export async function runAll(commands, jobs) {
  const queue = commands.values();
  let succeeded = true;
  const work = async () => {
    for (const [command = "", ...args] of queue) {
      const child = spawn(command, args);
      let output = "";
      child.stdout.on("data", (chunk) => (output += chunk));
      child.stderr.on("data", (chunk) => (output += chunk));
      const status = await new Promise((resolve) => child.on("close", resolve));
      if (status === 0) continue;
      console.error(output);
      succeeded = false;
    }
  };
  await Promise.all(Array.from({ length: jobs }, work));
  return succeeded;
}

/**
 * @param {string} command
 * @returns {string | undefined}
 */
export function findOnPath(command) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, command)).find(existsSync);
}

/**
 * The files in these folders and below them; a path may also be a file, or missing.
 * @param {string[]} paths
 * @returns {string[]}
 */
export function filesIn(paths) {
  return paths.filter(existsSync).flatMap((path) => {
    return statSync(path).isFile() ? [path] : filesIn(readdirSync(path).map((name) => join(path, name)));
  });
}

/**
 * Whether `output` is missing, or older than something in `inputs`. Folders count too, so a deletion is noticed.
 * @param {string} output
 * @param {string[]} inputs
 * @returns {boolean}
 */
export function isStale(output, inputs) {
  if (!existsSync(output)) return true;
  const built = statSync(output).mtimeMs;
  const paths = filesIn(inputs).flatMap((file) => (inputs.includes(file) ? [file] : [file, join(file, "..")]));
  return paths.some((path) => statSync(path).mtimeMs > built);
}

/**
 * The path of a program that an npm package brings.
 * @param {string} name
 * @returns {string}
 */
export function npmTool(name) {
  return join(root, "node_modules", ".bin", name);
}
