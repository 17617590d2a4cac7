import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { configureNative } from "./engine.js";
import { filesIn, npmTool, run, runAll, stop } from "./shell.js";

/** The folders of engine/. Each may include those after it, with the exceptions below. */
const LAYERS = ["api", "lang", "methods", "check", "model", "solver", "base"];
const STRANGERS_TO_LANG = ["methods", "check"];

/** @returns {string[]} */
export function cppFiles() {
  return filesIn(["engine", "wasm", "tests"]).filter((file) => /\.[ch]pp$/.test(file));
}

/**
 * @param {string} layer
 * @param {string} header
 * @returns {boolean}
 */
export function mayInclude(layer, header) {
  const [folder = ""] = header.split(/[/.]/);
  if (folder === "emscripten") return false;
  if (folder === "nlohmann") return layer === "api";
  if (layer === "lang" && STRANGERS_TO_LANG.includes(folder)) return false;
  return !LAYERS.includes(folder) || LAYERS.indexOf(folder) >= LAYERS.indexOf(layer);
}

function checkLayers() {
  const faults = filesIn(["engine"]).flatMap((file) => {
    const headers = [...readFileSync(file, "utf8").matchAll(/^#include ["<](.+)[">]/gm)].map((match) => match[1] ?? "");
    const layer = file.split("/")[1] ?? "";
    return headers.filter((header) => !mayInclude(layer, header)).map((header) => `${file} includes ${header}`);
  });
  if (faults.length > 0) stop(`These break the layers of docs/architecture.md:\n${faults.join("\n")}`);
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
