import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { Platform, Port } from "../library/channel.js";
import { nodePlatform } from "../library/node-platform.js";
import type { FromWorker } from "../worker/protocol.js";
import { serve } from "../worker/serve.js";

const ENDINGS: Record<string, FromWorker> = {
  ERR_SCRIPT_EXECUTION_TIMEOUT: { type: "ended", cause: "late" },
  ERR_SCRIPT_EXECUTION_INTERRUPTED: { type: "ended", cause: "stopped" },
};

/**
 * The engine on the main thread, for a process that makes one check and has nothing else to do. That saves starting a
 * worker. Node's watchdog ends the engine at a deadline or at Ctrl-C.
 */
export class InlinePlatform implements Platform {
  readonly loadModule = nodePlatform.loadModule;
  readonly loadSolver = nodePlatform.loadSolver;

  constructor() {
    setFlagsFromString("--wasm-lazy-validation");
    // By default V8 optimises hundreds of functions in a short check, and the process waits for that before it ends.
    setFlagsFromString("--wasm-tiering-budget=100000000");
  }

  spawn(receive: (message: FromWorker) => void): Port {
    let timeout: number | undefined;
    const watch = (work: () => string): string => {
      try {
        return runInNewContext("work()", { work }, { timeout, breakOnSigint: true, displayErrors: false }) as string;
      } catch (error) {
        const { code = "" } = error as NodeJS.ErrnoException;
        if (ENDINGS[code]) receive(ENDINGS[code]);
        throw error;
      }
    };
    const ignore = (): void => undefined;
    return {
      post: serve(receive, watch),
      endAfter: (milliseconds) => (timeout = Math.max(1, Math.ceil(milliseconds))),
      setBusy: ignore,
      terminate: ignore,
    };
  }
}
