import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { build } from "esbuild";
import { filesIn } from "../shell.js";

/**
 * @param {string | Buffer} content
 * @returns {string}
 */
function digest(content) {
  return createHash("sha256").update(content).digest("base64");
}

/**
 * Writes the service worker for the files that are in the site now. Z3 is left out: it stores itself when it is first used.
 * @param {string} site
 */
export async function writeServiceWorker(site) {
  const outfile = `${site}/service-worker.js`;
  const stored = filesIn([site]).filter((file) => file !== outfile && !/\.(bin|png)$/.test(file));
  const files = Object.fromEntries(
    stored.map((file) => [relative(site, file), `sha256-${digest(readFileSync(file))}`]),
  );
  const define = { RELEASE: JSON.stringify({ id: digest(JSON.stringify(files)), files }) };
  await build({ entryPoints: ["web/app/offline/worker.ts"], outfile, bundle: true, minify: true, define });
}
