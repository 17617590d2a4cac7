import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { npmTool, run } from "../shell.js";
import { writeDocs } from "./docs.js";
import { notices } from "./notices.js";
import { writeServiceWorker } from "./offline.js";
import { contentSecurityPolicy } from "./policy.js";

const SITE = "dist/site";

export async function buildSite() {
  run(npmTool("vite"), ["build", "--logLevel", "warn"]);
  const entryPoints = [
    { in: "web/embed/element.ts", out: "piecewise-model" },
    { in: "web/embed/scorm/main.ts", out: "scorm" },
    { in: "web/app/docs.ts", out: "docs/docs" },
    { in: "web/styles/docs.css", out: "docs/docs" },
  ];
  // These scripts start no engine, so they get the library without its platform.
  const alias = { piecewise: "./wasm/library/index.ts" };
  await build({ entryPoints, alias, outdir: SITE, bundle: true, minify: true, target: "es2022" });
  const define = { POLICY: JSON.stringify(contentSecurityPolicy("SITE")) };
  await build({ entryPoints: ["web/app/boot.ts"], outdir: SITE, bundle: true, minify: true, target: "es2015", define });
  writeDocs(SITE, await import(pathToFileURL(resolve("dist/lib/node.js")).href));
  writeFileSync(`${SITE}/THIRD-PARTY.txt`, notices());
  await writeServiceWorker(SITE);
}
