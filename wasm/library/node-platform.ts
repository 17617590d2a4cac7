import { readFile } from "node:fs/promises";
import { Worker } from "node:worker_threads";
import type { Platform } from "./channel.js";

let compiled: Promise<WebAssembly.Module> | undefined;
let solver: Promise<WebAssembly.Module> | undefined;

export const nodePlatform: Platform = {
  loadModule: () => (compiled ??= readFile(new URL("engine.wasm", import.meta.url)).then(WebAssembly.compile)),
  async loadSolver() {
    solver ??= readFile(new URL("z3.wasm", import.meta.url)).then(WebAssembly.compile);
    return { module: await solver, glue: new URL("z3.js", import.meta.url).href };
  },
  spawn(receive) {
    // The host program's flags, such as --input-type, may not suit a worker.
    const worker = new Worker(new URL("node-worker.js", import.meta.url), { execArgv: [] });
    worker.on("message", receive);
    worker.on("error", (error) => receive({ type: "crashed", message: error.message }));
    worker.on("exit", () => receive({ type: "crashed", message: "its worker ended" }));
    return {
      post: (message) => worker.postMessage(message),
      setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
      terminate: () => void worker.terminate(),
    };
  },
};
