// The licences of all that the site and the package hold of other people's work.
import { existsSync, readdirSync, readFileSync } from "node:fs";

/** The npm packages that are bundled. Their own dependencies are found from here. */
const BUNDLED = [
  ...["autocomplete", "commands", "language", "lint", "search", "state", "view"].map((name) => `@codemirror/${name}`),
  ...[
    "@preact/signals",
    "@viz-js/viz",
    "d3-scale",
    "d3-selection",
    "d3-zoom",
    "fastest-levenshtein",
    "fflate",
    "preact",
    "sirv",
    "marked",
    "valibot",
  ],
];

/** The Debian packages that are compiled into the engine. */
const COMPILED_IN = {
  "JSON for Modern C++": "nlohmann-json3-dev",
  "{fmt}": "libfmt-dev",
  "Emscripten, with musl and libc++": "emscripten",
};

const WITHOUT_A_FILE = {
  "Boost.Multiprecision": "Boost Software License 1.0: https://www.boost.org/LICENSE_1_0.txt",
  "Graphviz, inside @viz-js/viz":
    "Eclipse Public License. The licence and the source code are at https://graphviz.org/",
  "Expat, inside @viz-js/viz": "MIT License: https://libexpat.github.io/",
};

/** @returns {[string, string][]} */
function npmNotices() {
  const names = new Set(BUNDLED);
  /** @type {[string, string][]} */
  const found = [];
  for (const name of names) {
    const folder = `node_modules/${name}`;
    const { version, license, dependencies = {} } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    for (const dependency of Object.keys(dependencies)) names.add(dependency);
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    found.push([`${name} ${version}`, file ? readFileSync(`${folder}/${file}`, "utf8") : `Licence: ${license}`]);
  }
  return found;
}

/** @returns {string} */
export function notices() {
  const compiledIn = Object.entries(COMPILED_IN).map(([name, debian]) => {
    const file = `/usr/share/doc/${debian}/copyright`;
    return [name, existsSync(file) ? readFileSync(file, "utf8") : "MIT License"];
  });
  const all = [
    ["Piecewise", readFileSync("LICENSE", "utf8")],
    ["Z3", readFileSync("dist/lib/z3.LICENSE.txt", "utf8")],
    ...Object.entries(WITHOUT_A_FILE),
    ...npmNotices(),
    ...compiledIn,
  ];
  return all.map(([name, text = ""]) => `${"=".repeat(80)}\n${name}\n\n${text.trim()}\n`).join("\n");
}
