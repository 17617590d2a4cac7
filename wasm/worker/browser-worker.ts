import type { ToWorker } from "./protocol.js";
import { serve } from "./serve.js";

const handle = serve((message) => postMessage(message));
globalThis.onmessage = (event: MessageEvent<ToWorker>) => handle(event.data);
