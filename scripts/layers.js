// Checks that includes and imports point down the layers of docs/architecture.md, and never in a circle.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { filesIn, stop } from "./shell.js";

/**
 * Each tree's folders from the top down. Those on one line do not use each other.
 * @type {Record<string, string[][]>}
 */
const LAYERS = {
  engine: [["api"], ["methods", "lang", "certify"], ["check"], ["model"], ["solver"], ["logic"], ["base"]],
  web: [["app", "embed"], ["panes", "dialogs"], ["views", "editor"], ["state"], ["ui"]],
};

/** Readers and certifiers must not lean on the provers below them. */
const STRANGERS_TO_CHECK = ["lang", "certify"];

/** @typedef {{ file: string, used: string }} Use A file, and the path or the name of what it includes or imports. */

/**
 * @param {string} file
 * @param {string} text
 * @returns {Use[]}
 */
export function usesOf(file, text) {
  if (file.startsWith("engine/")) {
    const includes = [...text.matchAll(/^#include (["<])(.+)[">]/gm)];
    return includes.map(([, mark, header = ""]) => ({ file, used: mark === "<" ? header : `engine/${header}` }));
  }
  const names = [...text.matchAll(/(?:from |import |import\()"([^"]+)"/g)].map((match) => match[1] ?? "");
  return names.map((name) => ({ file, used: name.startsWith(".") ? posix.join(posix.dirname(file), name) : name }));
}

/**
 * @param {Use} use
 * @returns {boolean}
 */
function isAllowed({ file, used }) {
  const [tree = "", from = ""] = file.split("/");
  const [usedTree = "", to = ""] = used.split("/");
  if (usedTree.startsWith("emscripten") || usedTree === "wasm") return false;
  if (usedTree === "nlohmann") return from === "api";
  if (usedTree === "piecewise") return from !== "ui";
  if (usedTree !== tree || from === to || /\.(css|svg|inc)$/.test(used)) return true;
  if (to === "check" && STRANGERS_TO_CHECK.includes(from)) return false;
  const depth = (/** @type {string} */ folder) => (LAYERS[tree] ?? []).findIndex((line) => line.includes(folder));
  return depth(from) >= 0 && depth(from) < depth(to);
}

/**
 * The uses from which a chain of further ones leads back to the folder in which they start.
 * @param {Use[]} uses
 * @returns {Use[]}
 */
function inCircles(uses) {
  /** @type {Map<string, Set<string>>} */
  const below = new Map();
  const across = uses.filter(({ file, used }) => posix.dirname(file) !== posix.dirname(used));
  for (const { file, used } of across) {
    const folder = posix.dirname(file);
    below.set(folder, (below.get(folder) ?? new Set()).add(posix.dirname(used)));
  }
  return across.filter(({ file, used }) => {
    const reached = new Set([posix.dirname(used)]);
    for (const folder of reached) below.get(folder)?.forEach((next) => reached.add(next));
    return reached.has(posix.dirname(file));
  });
}

/**
 * @param {Use[]} uses
 * @returns {string[]}
 */
export function layerFaults(uses) {
  const inEngine = uses.filter(({ file }) => file.startsWith("engine/"));
  return [
    ...uses.filter((use) => !isAllowed(use)).map(({ file, used }) => `${file} uses ${used}`),
    ...inCircles(inEngine).map(({ file, used }) => `${file} uses ${used}, whose folder leads back to it`),
  ];
}

export function checkLayers() {
  const files = filesIn(Object.keys(LAYERS)).filter((file) => /\.([ch]pp|tsx?)$/.test(file));
  const faults = layerFaults(files.flatMap((file) => usesOf(file, readFileSync(file, "utf8"))));
  if (faults.length > 0) stop(`These break the layers of docs/architecture.md:\n${faults.join("\n")}`);
}
