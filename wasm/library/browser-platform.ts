import type { FromWorker } from "../worker/protocol.js";
import type { Platform } from "./channel.js";
import { downloadSolver } from "./download-solver.js";
import { startWorker } from "./start-worker.js";

let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(): Promise<WebAssembly.Module> {
  try {
    const response = await fetch(new URL("./engine.wasm", import.meta.url));
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const canStream = response.headers.get("content-type") === "application/wasm";
    return await (canStream
      ? WebAssembly.compileStreaming(response)
      : WebAssembly.compile(await response.arrayBuffer()));
  } catch (error) {
    compiled = undefined; // The next request tries again.
    throw error;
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
