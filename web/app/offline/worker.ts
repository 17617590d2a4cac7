// The service worker. It holds one whole release, and a new one takes over only when no tab uses the old.
// It is built on its own, with the id and the files of the release.
declare const RELEASE: { id: string; files: string[] };

interface WorkerEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const folder = new URL("./", location.href).href;
const prefix = `piecewise ${folder} `;

/**
 * Fails if the host is in the middle of an update. Hashes cannot tell that, since hosts add comments and minify. But a
 * page bears its release's id, and the scripts that it loads have their hash in their name.
 */
async function fetchOfRelease(path: string): Promise<Response> {
  const response = await fetch(folder + path, { cache: "no-cache" });
  const isOfRelease = path.endsWith(".html")
    ? (await response.clone().text()).includes(RELEASE.id)
    : !response.headers.get("content-type")?.startsWith("text/html");
  if (!response.ok || !isOfRelease) throw new Error(`${path} is not of this release`);
  return response;
}

/** If it fails, the old release stays, and the next visit tries again. */
async function install(): Promise<void> {
  const cache = await caches.open(prefix + RELEASE.id);
  await Promise.all(RELEASE.files.map(async (path) => cache.put(folder + path, await fetchOfRelease(path))));
}

async function removeOlderReleases(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== prefix + RELEASE.id);
  await Promise.all(older.map((name) => caches.delete(name)));
}

async function respond(request: Request, path: string): Promise<Response> {
  const stored = await caches.match(folder + path, { cacheName: prefix + RELEASE.id, ignoreVary: true });
  if (!stored) return fetch(request);
  // A host may redirect index.html to its folder, and a redirected response cannot answer a navigation.
  return stored.redirected ? new Response(stored.body, stored) : stored;
}

addEventListener("install", (event) => (event as WorkerEvent).waitUntil(install()));
addEventListener("activate", (event) => (event as WorkerEvent).waitUntil(removeOlderReleases()));
addEventListener("fetch", (event) => {
  const { request } = event as WorkerEvent;
  const path = request.url
    .replace(/[?#].*/, "")
    .replace(/\/$/, "/index.html")
    .slice(folder.length);
  const isOurs = request.method === "GET" && request.url.startsWith(folder) && RELEASE.files.includes(path);
  if (isOurs) (event as WorkerEvent).respondWith(respond(request, path));
});

export {};
