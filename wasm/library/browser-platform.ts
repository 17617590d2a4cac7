import type { FromWorker } from "../worker/protocol.js";
import type { Platform } from "./channel.js";
import { downloadSolver } from "./download-solver.js";
import { startWorker } from "./start-worker.js";
import { fetchSteadily } from "./steady-fetch.js";

let compiled: Promise<WebAssembly.Module> | undefined;

async function compileResponse(response: Response): Promise<WebAssembly.Module> {
  const canStream = response.headers.get("content-type") === "application/wasm";
  return canStream ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

async function compile(): Promise<WebAssembly.Module> {
  try {
    return await fetchSteadily(new URL("./engine.wasm", import.meta.url), compileResponse);
  } catch (error) {
    compiled = undefined; // The next request tries again.
    if (!(error instanceof WebAssembly.CompileError)) throw error;
    throw new Error("this browser is too old for it, or its file is damaged", { cause: error });
  }
}

export const browserPlatform: Platform = {
  loadModule: () => (compiled ??= compile()),
  loadSolver: downloadSolver,
  spawn(receive) {
    const worker = startWorker(new URL("./browser-worker.js", import.meta.url));
    worker.onmessage = (event: MessageEvent<FromWorker>) => receive(event.data);
    worker.onerror = (event) => receive({ type: "crashed", message: event.message || "its worker did not start" });
    return {
      post: (message) => worker.postMessage(message),
      setBusy: () => undefined,
      terminate: () => worker.terminate(),
    };
  },
};
