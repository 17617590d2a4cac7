import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { build } from "esbuild";
import { filesIn } from "../shell.js";

/**
 * @param {string | Buffer} content
 * @returns {string}
 */
function digest(content) {
  return createHash("sha256").update(content).digest("base64");
}

const MARK = /(<meta name="piecewise-release" content="[^"]*">)?<\/head>/;

/**
 * @param {string} file
 * @returns {string | Buffer} The same for a page with a release's mark and without.
 */
function unmarked(file) {
  return file.endsWith(".html") ? readFileSync(file, "utf8").replace(MARK, "</head>") : readFileSync(file);
}

/**
 * Makes one release of the files that are in the site now. It marks each page with the release's id, and writes the
 * service worker, and the list of hashes by which `piecewise site` knows its own files.
 * @param {string} site
 */
export async function writeServiceWorker(site) {
  const [outfile, list] = [join(site, "service-worker.js"), join(site, "release.json")];
  const files = filesIn([site]).filter((file) => file !== outfile && file !== list);
  const id = digest(files.map((file) => digest(unmarked(file))).join());
  for (const page of files.filter((file) => file.endsWith(".html"))) {
    writeFileSync(
      page,
      readFileSync(page, "utf8").replace(MARK, `<meta name="piecewise-release" content="${id}"></head>`),
    );
  }
  const pathOf = (/** @type {string} */ file) => relative(site, file).replaceAll(sep, "/");
  const hashes = Object.fromEntries(files.map((file) => [pathOf(file), `sha256-${digest(readFileSync(file))}`]));
  writeFileSync(list, JSON.stringify({ piecewise: id, files: hashes }));
  // Z3 stores itself when it is first used.
  const stored = Object.keys(hashes).filter((path) => !/\.(bin|png)$/.test(path));
  const define = { RELEASE: JSON.stringify({ id, files: stored }) };
  await build({ entryPoints: ["web/app/offline/worker.ts"], outfile, bundle: true, minify: true, define });
}
