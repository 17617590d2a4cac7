import { startWorker } from "piecewise";
import workerUrl from "./layout-worker.js?worker&url";

const MOST_REMEMBERED = 40;
const drawings = new Map<string, string>();
let worker: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();

function ask(dot: string, signal?: AbortSignal): Promise<string> {
  signal?.throwIfAborted();
  const current = (worker ??= startWorker(new URL(workerUrl, import.meta.url)));
  let giveUp = (): void => undefined;
  return new Promise<string>((resolve, reject) => {
    giveUp = () => {
      current.terminate();
      worker = undefined;
      reject(new Error("the graph could not be laid out; its table still works"));
    };
    signal?.addEventListener("abort", giveUp);
    current.onerror = giveUp;
    current.onmessage = ({ data }: MessageEvent<{ svg?: string }>) => (data.svg ? resolve(data.svg) : giveUp());
    current.postMessage(dot);
  }).finally(() => signal?.removeEventListener("abort", giveUp));
}

/** Graphviz's SVG for a DOT text, from a worker, since a layout can take seconds. */
export async function layOut(dot: string, signal?: AbortSignal): Promise<string> {
  const known = drawings.get(dot);
  if (known) return known;
  const drawing = queue.then(() => ask(dot, signal));
  queue = drawing.catch(() => undefined);
  const svg = await drawing;
  if (drawings.size >= MOST_REMEMBERED) drawings.clear();
  drawings.set(dot, svg);
  return svg;
}
