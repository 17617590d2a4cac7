import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { configureNative } from "./engine.js";
import { checkLayers } from "./layers.js";
import { filesIn, npmTool, run, runAll, stop } from "./shell.js";

/** @returns {string[]} */
export function cppFiles() {
  return filesIn(["engine", "wasm", "tests"]).filter((file) => /\.[ch]pp$/.test(file));
}

export async function lint() {
  checkLayers();
  run("clang-format", ["--dry-run", "-Werror", ...cppFiles()]);
  const commands = [
    [npmTool("eslint"), "--max-warnings", "0", "."],
    [npmTool("tsc"), "-p", "."],
    [npmTool("prettier"), "--check", "."],
  ];
  if (!(await runAll(commands, availableParallelism())))
    stop("A linter found faults; `npm run format` mends those of layout.");
}

/** @param {string[]} only Parts of the names of the folders to look at, such as "lang_fsp"; all if there are none. */
export async function tidy(only) {
  const folder = configureNative();
  run("cmake", ["--build", folder, "--target", "build.ninja"]);
  /** @type {{ file: string }[]} */
  const units = JSON.parse(readFileSync(`${folder}/compile_commands.json`, "utf8"));
  const commands = units.map(({ file }) => ["clang-tidy", "--quiet", "-p", folder, file]);
  const wasmFlags = [
    "-std=c++20",
    "-Iengine",
    "--target=wasm32-unknown-emscripten",
    "-fwasm-exceptions",
    ...emscriptenHeaders(),
  ];
  for (const file of cppFiles().filter((name) => /^wasm.*cpp$/.test(name))) {
    commands.push(["clang-tidy", "--quiet", file, "--", ...wasmFlags]);
  }
  const chosen = commands.filter(
    (command) => only.length === 0 || only.some((part) => command.join(" ").includes(part)),
  );
  if (!(await runAll(chosen, availableParallelism()))) stop("clang-tidy found faults.");
}

/** @returns {string[]} */
function emscriptenHeaders() {
  const include = "/usr/share/emscripten/cache/sysroot/include";
  return ["/c++/v1", "/compat", ""].flatMap((folder) => ["-isystem", include + folder]);
}
