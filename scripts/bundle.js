// Builds dist/: the library and command line, their types, and the site.
import { chmodSync, copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { resolve } from "node:path";
import { packZ3 } from "./pack-z3.js";
import { isStale, npmTool, run } from "./shell.js";

/**
 * Node loads all that a bundle imports at its start. With this, a command loads only the modules that it uses.
 * @type {import("esbuild").Plugin}
 */
const lazyBuiltins = {
  name: "lazy-builtins",
  setup(build) {
    build.onResolve({ filter: /./ }, ({ path }) => (isBuiltin(path) ? { path, namespace: "builtin" } : undefined));
    build.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule(${JSON.stringify(path)});`,
    }));
  },
};

/** @param {string} engineFolder */
export async function bundleLibrary(engineFolder) {
  const stamp = `${engineFolder}/bundled`;
  const inputs = ["wasm", "scripts", "package-lock.json", `${engineFolder}/piecewise.wasm`];
  if (!isStale("dist/lib/cli.js", inputs) && !isStale(stamp, ["dist/lib/cli.js"])) return;
  const { build } = await import("esbuild");
  rmSync("dist/lib", { recursive: true, force: true });
  mkdirSync("dist/lib", { recursive: true });
  copyFileSync(`${engineFolder}/piecewise.wasm`, "dist/lib/engine.wasm");
  /** @type {import("esbuild").BuildOptions} */
  const shared = { bundle: true, format: "esm", target: "es2022", outdir: "dist/lib", logLevel: "warning" };
  shared.alias = { "piecewise-engine": resolve(engineFolder, "piecewise.js") };
  shared.define = { Z3_DOWNLOAD_BYTES: String(await packZ3("dist/lib")) };
  // As entry points, these end up in files of their own, which a page's bundler can then load when they are needed.
  const parts = ["exercise/vet", "exercise/goals", "play/play", "play/games"];
  const entryPoints = parts.map((name) => ({ in: `wasm/library/${name}.ts`, out: `parts/${name}` }));
  await build({
    ...shared,
    entryPoints: [{ in: "wasm/browser.ts", out: "browser" }, ...entryPoints],
    splitting: true,
    chunkNames: "browser-[hash]",
  });
  rmSync("dist/lib/parts", { recursive: true });
  await build({ ...shared, entryPoints: { "browser-worker": "wasm/worker/browser-worker.ts" }, minify: true });
  await build({ ...shared, entryPoints: { "node-worker": "wasm/worker/node-worker.ts" }, platform: "node" });
  await build({ ...shared, entryPoints: { node: "wasm/node.ts" }, platform: "node" });
  await build({ ...shared, entryPoints: { cli: "wasm/cli/main.ts" }, platform: "node", plugins: [lazyBuiltins] });
  chmodSync("dist/lib/cli.js", 0o755);
  writeFileSync(stamp, "");
}

export function emitTypes() {
  if (!isStale("dist/types/wasm/node.d.ts", ["wasm"])) return;
  rmSync("dist/types", { recursive: true, force: true });
  run(npmTool("tsc"), ["-p", "wasm"]);
}

export async function bundleSite() {
  if (
    !isStale("dist/site/service-worker.js", [
      "web",
      "examples",
      "docs",
      "tour",
      "dist/lib",
      "scripts/site",
      "vite.config.js",
    ])
  )
    return;
  await (await import("./site/build.js")).buildSite();
}
