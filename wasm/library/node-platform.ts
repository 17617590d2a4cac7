import { readFile } from "node:fs/promises";
import { Worker } from "node:worker_threads";
import type { FromWorker } from "../worker/protocol.js";
import type { Platform } from "./channel.js";

let compiled: Promise<WebAssembly.Module> | undefined;
let solver: Promise<WebAssembly.Module> | undefined;

/** Node reserves 10 GiB of addresses for each WebAssembly memory, unless it is told not to. */
function withAdvice(message: FromWorker): FromWorker {
  if (message.type !== "crashed" || !/out of memory.*wasm memory/i.test(message.message)) return message;
  return { ...message, message: "it got no memory; under ulimit -v, run node with --disable-wasm-trap-handler" };
}

export const nodePlatform: Platform = {
  loadModule: () => (compiled ??= readFile(new URL("engine.wasm", import.meta.url)).then(WebAssembly.compile)),
  async loadSolver() {
    solver ??= readFile(new URL("z3.wasm", import.meta.url)).then(WebAssembly.compile);
    return { module: await solver, glue: new URL("z3.js", import.meta.url).href };
  },
  spawn(receive) {
    // The host program's flags, such as --input-type, may not suit a worker.
    const worker = new Worker(new URL("node-worker.js", import.meta.url), { execArgv: [] });
    worker.on("message", (message: FromWorker) => receive(withAdvice(message)));
    worker.on("error", (error) => receive({ type: "crashed", message: error.message }));
    worker.on("exit", () => receive({ type: "crashed", message: "its worker ended" }));
    return {
      post: (message) => worker.postMessage(message),
      setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
      terminate: () => void worker.terminate(),
    };
  },
};
