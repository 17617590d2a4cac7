/** Holds messages back until the module has set its own `onmessage`. */
function loaderOf(url: URL): string {
  return `const early = [];
onmessage = (event) => early.push(event);
import(${JSON.stringify(url.href)}).then(() => early.forEach((event) => onmessage(event)), reportError);`;
}

/**
 * Starts a module as a worker. A page of another origin, or of none as in a sandboxed frame, may not do that
 * directly, but a worker made from a Blob may import it.
 */
export function startWorker(url: URL): Worker {
  if (url.origin === globalThis.origin) return new Worker(url, { type: "module" });
  return new Worker(URL.createObjectURL(new Blob([loaderOf(url)], { type: "text/javascript" })));
}
