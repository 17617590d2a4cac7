import type { SolverCode } from "../worker/protocol.js";
import type { Progress } from "./channel.js";
import { fetchSteadily } from "./steady-fetch.js";

/** The bundler fills this in, since a server need not say how long a file is. */
declare const Z3_DOWNLOAD_BYTES: number;

const CACHE_NAME = "piecewise-z3";

let loading: Promise<WebAssembly.Module> | undefined;
const watchers = new Set<(progress: Progress) => void>();

function report(progress: Progress): void {
  for (const watcher of watchers) watcher(progress);
}

/** Storage is a bonus: in a sandboxed frame even naming it throws. */
async function withCache<Value>(use: (cache: Cache) => Promise<Value>): Promise<Value | undefined> {
  try {
    return await use(await caches.open(CACHE_NAME));
  } catch {
    return undefined;
  }
}

async function download(url: URL): Promise<Blob> {
  const message = `downloading Z3, ${Math.round(Z3_DOWNLOAD_BYTES / 1e6)} MB`;
  report({ message, fraction: 0 });
  const packed = await fetchSteadily(
    url,
    (response) => response.blob(),
    (received) => report({ message, fraction: Math.min(received / Z3_DOWNLOAD_BYTES, 1) }),
  );
  if (packed.size !== Z3_DOWNLOAD_BYTES) throw new Error("the download is incomplete");
  return packed;
}

function compile(packed: Blob): Promise<WebAssembly.Module> {
  report({ message: "starting Z3" });
  const wasm = packed.stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(new Response(wasm, { headers: { "content-type": "application/wasm" } }));
}

async function load(): Promise<WebAssembly.Module> {
  const url = new URL("./z3.bin", import.meta.url);
  const key = `${url.href}?bytes=${Z3_DOWNLOAD_BYTES}`; // Another release of Z3 may have the same address.
  const cached = await withCache(async (cache) => {
    const found = await cache.match(key);
    return found && compile(await found.blob());
  });
  if (cached) return cached;
  const packed = await download(url);
  const module = await compile(packed);
  await withCache(async (cache) => {
    for (const outdated of await cache.keys()) await cache.delete(outdated);
    await cache.put(key, new Response(packed));
  });
  return module;
}

/** One download serves all engines of a page, and goes on when the check that asked for it is stopped. */
export async function downloadSolver(onProgress: (progress: Progress) => void): Promise<SolverCode> {
  watchers.add(onProgress);
  try {
    return { module: await (loading ??= load()), glue: new URL("./z3.js", import.meta.url).href };
  } catch (error) {
    loading = undefined; // The next request tries again.
    throw error;
  } finally {
    watchers.delete(onProgress);
  }
}
