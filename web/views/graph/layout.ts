import { startWorker, type Graph } from "piecewise";
import type { Arrangement, LayoutRequest } from "./arrange.js";
import type { Layout } from "./geometry.js";
import workerUrl from "./layout-worker.js?worker&url";

export const ARRANGEMENTS: Arrangement[] = ["across", "down", "spring", "circle"];

const MOST_REMEMBERED = 40;
/** With more edges, trying several layouts takes too long. */
const MOST_EDGES_FOR_A_CHOICE = 250;
const layouts = new Map<string, Layout>();
let worker: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** Signals flow in layers, and a graph without arrows has none. Of a graph of states, any may be the best. */
export function candidatesFor({ nodes, directed }: Graph, bundles: number): Arrangement[] {
  if (!directed) return ["spring"];
  if (bundles > MOST_EDGES_FOR_A_CHOICE) return ["across"];
  if (nodes.some(({ form }) => form)) return ["across", "down"];
  // A long chain fits only if it is bent.
  const isChain = bundles <= nodes.length;
  return isChain ? ["across", "down", "spring", "circle"] : ["across", "down", "spring"];
}

function ask(request: LayoutRequest, signal?: AbortSignal): Promise<Layout> {
  signal?.throwIfAborted();
  const current = (worker ??= startWorker(new URL(workerUrl, import.meta.url)));
  let giveUp = (): void => undefined;
  return new Promise<Layout>((resolve, reject) => {
    giveUp = () => {
      current.terminate();
      worker = undefined;
      reject(new Error("the graph could not be laid out; its table still works"));
    };
    signal?.addEventListener("abort", giveUp);
    current.onerror = giveUp;
    current.onmessage = ({ data }: MessageEvent<{ layout?: Layout }>) =>
      data.layout ? resolve(data.layout) : giveUp();
    current.postMessage(request);
  }).finally(() => signal?.removeEventListener("abort", giveUp));
}

/** It comes from a worker, since a layout can take seconds. */
export async function layOut(request: LayoutRequest, signal?: AbortSignal): Promise<Layout> {
  const key = JSON.stringify(request);
  const known = layouts.get(key);
  if (known) return known;
  const coming = queue.then(() => ask(request, signal));
  queue = coming.catch(() => undefined);
  const layout = await coming;
  if (layouts.size >= MOST_REMEMBERED) layouts.clear();
  layouts.set(key, layout);
  return layout;
}
