// Builds the C++ engine, to wasm or natively.
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { delimiter } from "node:path";
import { HEADER_FOLDERS } from "./setup.js";
import { findOnPath, root, run } from "./shell.js";

/** PIECEWISE_QUICK=1 compiles file by file and links without optimising: slower from scratch, faster after an edit. */
const quick = process.env.PIECEWISE_QUICK === "1";

const environment = {
  // Debian's Emscripten finds its own JavaScript tools only through this, where Node is not Debian's.
  NODE_PATH: ["/usr/share/nodejs", process.env.NODE_PATH].filter(Boolean).join(delimiter),
  CCACHE_BASEDIR: root,
  CCACHE_NOHASHDIR: "1",
};

/**
 * @param {string} name
 * @param {string[]} cmake The command that configures.
 * @returns {string} The build folder.
 */
function configure(name, [command = "", ...args]) {
  const folder = `build/${name}${quick ? "-quick" : ""}`;
  if (existsSync(`${folder}/build.ninja`)) return folder;
  const flags = [`-DPIECEWISE_QUICK=${quick ? "ON" : "OFF"}`, `-DHEADER_FOLDERS=${HEADER_FOLDERS.join(";")}`];
  if (findOnPath("ccache")) flags.push("-DCMAKE_CXX_COMPILER_LAUNCHER=ccache");
  run(command, [...args, "-S", ".", "-B", folder, "-G", "Ninja", "--log-level=WARNING", ...flags], environment);
  return folder;
}

/** @returns {string} */
export function configureNative() {
  return configure("native", ["cmake", "-DCMAKE_CXX_COMPILER=clang++"]);
}

/**
 * @param {string} folder
 * @returns {string}
 */
function compile(folder) {
  run(
    "ninja",
    ["-C", folder, "-k", "0", "-j", process.env.PIECEWISE_JOBS ?? String(availableParallelism())],
    environment,
  );
  return folder;
}

/** @returns {string} The folder that holds piecewise.js and piecewise.wasm. */
export function buildWasm() {
  return compile(configure("wasm", ["emcmake", "cmake"]));
}

/** @returns {string} The folder that holds engine_tests. */
export function buildNative() {
  return compile(configureNative());
}
